import fc from 'fast-check';
import { setUp } from './harness.fixture';
import { DefinitionError } from './index';
import { RecordingSource } from './testing';

const SETTINGS = { seed: 20_300_101, numRuns: 400 };
const KINDS = ['int(1..9)', 'int', 'float', 'bool', 'word', 'string', 'red|blue', 'slow', 'quick'];
const FLAGS = ['[--force|-f]', '[--limit|-n:int]', '[--tag:string...]'];
const WORDS = [
  'go',
  'GO',
  'set',
  'st',
  'all',
  'al',
  'sett',
  '5',
  '50',
  '1.5',
  '-5',
  'on',
  'red',
  'x',
  'help',
  '"a',
  'b"',
  "'",
  '“q”',
];
const FLAG_WORDS = ['-f', '--force', '--limit', '-n=3', '-fn', '--tag', '--', '-', '—f'];

const literal = fc.constantFrom('go', 'set|st', 'all');
const element = fc.oneof(literal, fc.tuple(fc.constantFrom('<>', '[]'), fc.constantFrom(...KINDS)));
const syntax = fc
  .tuple(
    literal,
    fc.array(element, { maxLength: 3 }),
    fc.constantFrom('', '', '<rest...>', '[rest:int...]'),
    fc.oneof(fc.constant([]), fc.subarray(FLAGS)),
  )
  .map(([first, elements, last, flags]) =>
    [
      first,
      ...elements.map((each, index) =>
        typeof each === 'string' ? each : `${each[0][0]}a${index}:${each[1]}${each[0][1]}`,
      ),
      last,
      ...flags,
    ].join(' '),
  );
const syntaxes = fc.array(syntax, { minLength: 1, maxLength: 8 });
const typedLine = fc
  .tuple(
    fc.constantFrom('go', 'set', 'st', 'all', 'help', 'g', ''),
    fc.array(fc.constantFrom(...WORDS, ...FLAG_WORDS), { maxLength: 4 }),
    fc.constantFrom('', ' '),
  )
  .map(([first, rest, end]) => [first, ...rest].join(' ') + end);
const lines = fc.array(fc.oneof({ weight: 5, arbitrary: typedLine }, fc.string({ unit: 'binary' })), {
  minLength: 10,
  maxLength: 10,
});

/** A manager with those of the commands that do not clash, and which they were. */
function declare(list, optionsOf = () => ({})) {
  const asked = [];
  const noted = (input) => (asked.push(input.word()) && asked.at(-1) === 'x' ? 'noted' : input.reject());
  const broken = () => {
    throw new Error('This type fails on purpose.');
  };
  const harness = setUp({
    help: true,
    types: {
      noted: { parse: noted },
      broken: { parse: broken },
      slow: { parse: async (input) => (input.word() === 'x' ? 'slow' : input.reject()) },
      quick: { parse: (input) => (input.peek() === '5' ? input.reject() : [input.string(), { ...input.args }]) },
    },
  });
  const declared = list.filter((each) => {
    try {
      return harness.manager.command(each, optionsOf(each), (_source, args) => ({ syntax: each, args }));
    } catch (error) {
      if (error instanceof DefinitionError && error.message.includes('told apart')) return false;
      throw error;
    }
  });
  return { ...harness, declared, asked };
}

function holds(check, ...more) {
  return fc.assert(fc.asyncProperty(syntaxes, lines, ...more, check), SETTINGS);
}

test('execute and complete never reject or fail inside, and their offsets lie in the line', async () => {
  expect.hasAssertions();
  await holds(async (list, typed) => {
    const { manager, steve, logger } = declare(list);
    for (const line of typed) {
      const { error } = await manager.execute(steve, line);
      for (const { start, end } of [await manager.complete(steve, line), ...(error ? [error] : [])]) {
        expect(0 <= start && start <= end && end <= line.length).toBe(true);
      }
    }
    expect(logger.entries).toEqual([]);
  });
});

test('execute, with its fast path, reads a line as the full search of parse does', async () => {
  expect.hasAssertions();
  const optionsOf = (each) => ({
    priority: Number(each.includes('bool')),
    ...(each.includes('float') && { permission: 'x' }),
  });
  await holds(async (list, typed) => {
    const { manager, steve } = declare(list, optionsOf);
    const shortened = typed.flatMap((line) =>
      line.split(' ').map((_, count, words) => words.slice(0, count + 1).join(' ')),
    );
    for (const line of shortened.filter((each) => !each.includes('help'))) {
      const [ran, parsed] = [await manager.execute(steve, line), await manager.parse(steve, line)];
      expect([line, ran.value?.args, ran.error]).toEqual([line, parsed.args, parsed.error]);
    }
  });
});

test('among overloads of one name, the fast path chooses, asks and logs as the full search does', async () => {
  expect.hasAssertions();
  const kinds = fc.constantFrom(':int(1..9)', ':float', ':word', ':string', ':duration', ':slow', ':noted', ':broken');
  const overload = fc
    .tuple(
      kinds.map((kind) => `go <a${kind}>`),
      fc.oneof(
        fc.constantFrom('', '<b...>', 'set'),
        kinds.map((kind) => `<b${kind}>`),
        kinds.map((kind) => `[b${kind}]`),
      ),
    )
    .map((parts) => parts.join(' '));
  const words = ['', '5', '50', '5m', 'x', 'set', '"a'];
  const optionsOf = (each) => ({
    priority: Number(each.includes('a:string')),
    ...(each.includes('b:float') && { permission: 'x' }),
  });
  const property = fc.asyncProperty(fc.array(overload, { minLength: 2, maxLength: 3 }), async (list) => {
    const { manager, steve, logger, asked } = declare(list, optionsOf);
    const traces = () => [asked.splice(0), logger.entries.splice(0).map(({ message }) => message)];
    const [ran, parsed] = [[], []];
    for (const line of words.flatMap((first) => words.map((second) => `go ${first} ${second}`))) {
      const { value, error } = await manager.execute(steve, line);
      ran.push([line, value?.args, error?.message, traces()]);
      const { args, error: fault } = await manager.parse(steve, line);
      parsed.push([line, args, fault?.message, traces()]);
    }
    expect(ran).toEqual(parsed);
  });
  await fc.assert(property, SETTINGS);
});

test('what completion offers, matching accepts', async () => {
  expect.hasAssertions();
  await holds(async (list, typed) => {
    const { manager, steve } = declare(list);
    for (const line of typed.filter((each) => !each.startsWith('help'))) {
      const { start, suggestions } = await manager.complete(steve, line);
      for (const { text } of suggestions) {
        const completed = line.slice(0, start) + text;
        const { error } = await manager.parse(steve, completed);
        expect({ completed, code: error?.code ?? 'none' }).toEqual({
          completed,
          code: expect.stringMatching(/^(none|missing-|out-of-range)/),
        });
      }
    }
  });
});

test('registration order changes only the last tie-break', async () => {
  expect.hasAssertions();
  await holds(async (list, typed) => {
    const forward = declare(list);
    const backward = declare([...forward.declared].reverse());
    for (const line of typed.filter((each) => !each.includes('help'))) {
      const [a, b] = [await forward.run(line), await backward.run(line)];
      expect([a.ok, a.error?.start, await forward.offers(line)]).toEqual([
        b.ok,
        b.error?.start,
        await backward.offers(line),
      ]);
      if (!a.ok || a.value.syntax === b.value.syntax) continue;
      // Two different winners are a tie: between the two alone, whichever is declared first wins.
      const [first, second] = [a.value.syntax, b.value.syntax];
      const winners = [
        (await declare([first, second]).outcome(line)).syntax,
        (await declare([second, first]).outcome(line)).syntax,
      ];
      expect(winners).toEqual([first, second]);
    }
  });
});

test('forbidden commands change no output, except to refuse a line that spells one', async () => {
  expect.hasAssertions();
  await holds(async (list, typed, secrets) => {
    const open = declare(list);
    const forbidden = secrets
      .filter((each) => !list.includes(each))
      .flatMap((each) => [each, each.replace(' ', ' secret ')]);
    const mixed = declare([...list, ...forbidden], (each) =>
      list.includes(each) ? {} : { permission: 'x', description: 'secret' },
    );
    for (const line of typed) {
      const [plain, probed] = [new RecordingSource(), new RecordingSource()];
      const [expected, actual] = [await open.run(line, plain), await mixed.run(line, probed)];
      const isRefusal = actual.error?.code === 'no-permission' && !expected.ok;
      expect(probed.replies).toEqual(isRefusal ? ['You do not have permission to use this command.'] : plain.replies);
      expect(await mixed.manager.complete(probed, line)).toEqual(await open.manager.complete(plain, line));
    }
    expect(mixed.manager.commands(mixed.steve).map(({ usage }) => usage)).toEqual(
      open.manager.commands().map(({ usage }) => usage),
    );
  }, syntaxes);
});
