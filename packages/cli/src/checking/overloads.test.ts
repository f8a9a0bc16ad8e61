import { CommandManager, type CommandOptions, DefinitionError, Player } from '@commandry/core';
import { RecordingSource } from '@commandry/core/testing';
import fc from 'fast-check';
import { findUnreachable } from './overloads';

type Definition = [syntax: string, options?: CommandOptions];
const FIRST = { priority: 1 };

function managerOf(definitions: Definition[]): CommandManager {
  const manager = new CommandManager({ help: false });
  for (const [syntax, options] of definitions) manager.command(syntax, { ...options, owner: syntax }, () => undefined);
  return manager;
}

const unreachable = (...definitions: Definition[]) =>
  findUnreachable(managerOf(definitions).commands()).map(({ command }) => command.owner);

test.each([
  ['a <t...>', 'a <n:int> [--force]'],
  ['a <w:word>', 'a list'],
  ['a <x:float>', 'a <n:int(1..5)>'],
  ['a <n:int(1..9)>', 'a <m:int(2..5)>'],
  ['a <mode:x|y|z>', 'a <mode:x|y>'],
  ['a <ns:int...>', 'a <n:int> [m:int]'],
])('%s with a higher priority hides %s', (winner, loser) => {
  expect(unreachable([loser], [winner, FIRST])).toEqual([loser]);
});

test('an earlier overload with an optional hides a later one without', () => {
  expect(unreachable(['a <n:int> [m:int]'], ['a <k:int>'])).toEqual(['a <k:int>']);
});

test('two overloads together can hide a third', () => {
  expect(unreachable(['a'], ['a <n:int>'], ['a [k:int]'])).toEqual(['a [k:int]']);
});

test.each<[string, Definition, Definition]>([
  ['it is narrower', ['a <t...>'], ['a <n:int>']],
  ['its range reaches further', ['a <n:int(1..5)>', FIRST], ['a <n:int(1..6)>']],
  ['it takes quotes', ['a <w:word>', FIRST], ['a <s:string>']],
  ['it has a flag', ['a <n:int>', FIRST], ['a <n:int> [--force]']],
  ['it has an alias', ['a x', FIRST], ['a <mode:x|y>']],
  ['its rival needs a permission', ['a <t...>', { ...FIRST, permission: 'a' }], ['a <n:int>']],
  ['its rival is for players', ['a <t...>', { ...FIRST, source: Player as never }], ['a <n:int>']],
])('an overload is reachable when %s', (_, rival, overload) => {
  expect(unreachable(rival, overload)).toEqual([]);
});

test("an overload is reachable by a number that a third one's range keeps from its rival's text", () => {
  expect(unreachable(['a <n:int>'], ['a <s:string>', FIRST], ['a <n:int(1..5)>', FIRST])).toEqual([]);
});

test('no line reaches an overload that is reported', async () => {
  const types = [':int', ':int(1..5)', ':float', ':bool', ':word', ':string', ':x|y', ':int...', '...'];
  const part = fc.constantFrom('x', ...types.flatMap((type) => [`<#${type}>`, `[#${type}]`]), '[--f]');
  const definition = fc.tuple(fc.array(part, { maxLength: 2 }), fc.nat(1));
  const words = ['', '3', '9', '1.5', 'yes', 'x', 'y', 'z', '"p q"', '--f'];
  const lines = words.flatMap((a) => words.flatMap((b) => ['', '3'].map((c) => `a ${a} ${b} ${c}`)));
  let reported = 0;

  const property = fc.asyncProperty(fc.array(definition, { minLength: 2, maxLength: 4 }), async (drawn) => {
    const manager = new CommandManager({ help: false });
    for (const [parts, priority] of drawn) {
      try {
        manager.command(
          ['a', ...parts.map((each, at) => each.replace('#', `v${at}`))].join(' '),
          { priority },
          () => undefined,
        );
      } catch (thrown) {
        if (!(thrown instanceof DefinitionError)) throw thrown;
      }
    }
    const hidden = findUnreachable(manager.commands()).map(({ command }) => command);
    reported += hidden.length;
    for (const line of hidden.length > 0 ? lines : []) {
      const result = await manager.parse(new RecordingSource(), line);
      if (result.ok && hidden.includes(result.command)) throw new Error(`"${line}" reaches ${result.command.usage}`);
    }
  });
  await fc.assert(property, { seed: 8, numRuns: 1500 });
  expect(reported).toBeGreaterThan(200);
});
