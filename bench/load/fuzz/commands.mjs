// Each target tries one input, says whether it was accepted, and throws if the product misbehaved.
import assert from 'node:assert/strict';
import { Readable, Writable } from 'node:stream';
import { attach } from '@commandry/adapter-console';
import { CommandManager, DefinitionError } from '@commandry/core';
import { RecordingLogger } from '@commandry/core/testing';
import { minecraftTypes, registerExecute, toBrigadier } from '@commandry/minecraft';
import { textsLike } from './text.mjs';

const logger = new RecordingLogger();
const manager = new CommandManager({ help: true, types: minecraftTypes, logger });
const { platform } = attach(manager, {
  input: Readable.from([]),
  output: new Writable({ write: (_chunk, _encoding, done) => done() }),
  players: ['Steve', 'Alex'],
  operators: ['Steve'],
});
const [steve] = platform.players();
steve.reply = steve.replyStyled = () => undefined;

const SYNTAXES = [
  'give|g <item:word> [count:int(1..64)=1] [--silent|-s] [--verbose|-v...]',
  'give <count:float(..9.5)> <mode:fast|slow>',
  'town <name> rename <to:string> [--limit|-n:int=10] [--tag:word...]',
  'ban <who:uuid> [for:duration=1h] [reason...] <--why:string>',
  'sum <ids:long...>',
  'set [on:bool] [where:locale] done',
  'tp <who:players> <to:position>',
  'kill <whom:entities> [note:styledText]',
];
for (const syntax of SYNTAXES) manager.command(syntax, () => undefined);
registerExecute(manager);

function assertWithin(line, { start, end }) {
  assert.ok(0 <= start && start <= end && end <= line.length, `${start}..${end} is not a part of the line`);
}

async function tryLine(line, target = manager) {
  const result = await target.execute(steve, line);
  assertWithin(line, await target.complete(steve, line));
  for (const { level, message, cause } of logger.entries.splice(0))
    if (level === 'error') throw cause ?? new Error(message);
  if (result.ok) return true;
  assert.notEqual(result.error.code, 'internal');
  assertWithin(line, result.error);
  // A fuzzed syntax is its author's own text, which messages may repeat as it is.
  if (target === manager)
    assert.doesNotMatch(
      result.error.message,
      /[\0-\t\v-\x1f§\u202e]|\p{Cs}/u,
      'the message repeats a character that is unsafe to show',
    );
  return false;
}

export const syntax = {
  runs: 20_000,
  inputs: textsLike(SYNTAXES, '< > [ ] ( ) | : = .. ... -- -x a b int word string float bool'.split(' ')),
  async attempt(text) {
    const fresh = new CommandManager({ help: true, types: minecraftTypes, logger });
    try {
      fresh.command(text, () => undefined);
    } catch (error) {
      if (!(error instanceof DefinitionError)) throw error;
      assert.equal(
        fresh.commands().length,
        new CommandManager({ help: true }).commands().length,
        'a refused command left something behind',
      );
      return false;
    }
    toBrigadier(fresh.commands(), { version: '1.21.4' });
    const [word] = text.trim().split(/[\s|]/);
    for (const line of [word, `${word} 1 `, `help ${word}`]) await tryLine(line, fresh);
    return true;
  },
};

export const line = {
  runs: 100_000,
  inputs: textsLike(
    [
      'give stone 5 -sv',
      'G 2.5 FAST',
      'town "New Rome" rename “Old \\” Rome” --limit=5 --tag a --tag b',
      "ban 069a79f4-44e9-4726-a5be-fca90e38aaf5 1h30m was rude --why 'no reason'",
      'sum 1 -2 9223372036854775807',
      'set on de_DE done',
      'tp Alex ~ ~1.5 ~-2',
      'execute as @a at @s positioned ^ ^ ^1 run give stone',
      'help town',
    ],
    ['give ', 'town ', 'execute ', 'run ', 'as @a ', 'help ', ' -n', ' --tag ', ' -- ', ' 5', ' on', '~', '^', 'x'],
  ),
  attempt: tryLine,
};

export const selector = {
  runs: 50_000,
  inputs: textsLike(
    [
      '@a',
      '@p[distance=..5]',
      '@e[type=!minecraft:cow,name="Alex",limit=2,sort=nearest]',
      '@r[ name = !Steve , distance=0..1.5 ]',
    ],
    '@s @e @ [ ] , = ! .. type= name= distance= limit= sort= player random 1'.split(' '),
  ),
  attempt: async (text) => [await tryLine(`kill ${text}`), await tryLine(`tp ${text} 0 0 0`)].includes(true),
};
