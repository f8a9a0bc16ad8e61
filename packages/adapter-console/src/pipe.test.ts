import { styled, StyledText } from '@commandry/core';
import { openConsole, settle } from './console.fixture';

async function pipe(content: string | Buffer, terminal = openConsole()) {
  terminal.input.end(content);
  return { ...(await terminal.closed), output: terminal.written() };
}

test('lines run one after another, with no prompt, and failures are counted', async () => {
  const terminal = openConsole();
  terminal.manager.command('slow', () => settle().then(() => 'slow'));
  const { failures, output } = await pipe('slow\n\n  \n/echo quick\nnonsense\nwhoami', terminal);
  expect(output).toMatch(/^slow\nquick\n[^\x1b]*nonsense[^\x1b]*\nConsole\n$/);
  expect(failures).toBe(1);
});

test('a command whose name starts with a slash keeps it', async () => {
  const terminal = openConsole();
  terminal.manager.command('/wand', () => 'axe');
  expect((await pipe('/wand\n//wand\n', terminal)).output).toBe('axe\naxe\n');
});

const SCRIPT = 'echo Zoë 😀\r\necho two\recho three\n';
test.each([
  ['UTF-8', Buffer.from(SCRIPT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${SCRIPT}`)],
  ['UTF-16LE', Buffer.from(`\ufeff${SCRIPT}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\ufeff${SCRIPT}`, 'utf16le').swap16()],
])('%s is read, even one byte at a time', async (_name, bytes) => {
  const terminal = openConsole();
  await terminal.type(...[...bytes].map((byte) => Buffer.of(byte)));
  expect(await pipe('', terminal)).toEqual({ failures: 0, output: 'Zoë 😀\ntwo\nthree\n' });
});

test('a line in another encoding is refused, not guessed at', async () => {
  const { failures, output } = await pipe(Buffer.from('echo Zoë\necho next\n', 'latin1'));
  expect(output).toBe('Save the input as UTF-8. This line was not run: echo Zo\ufffd\nnext\n');
  expect(failures).toBe(1);
});

test('no part of an overlong line is run', async () => {
  const terminal = openConsole();
  await terminal.type('echo ', 'x'.repeat(200_000), 'x'.repeat(200_000));
  const { failures, output } = await pipe('\necho next\n', terminal);
  expect(output).toMatch(/^[^\n]*too long[^\n]*\nnext\n$/);
  expect(failures).toBe(1);
});

test('a line that is cut off by a broken input is not run', async () => {
  const terminal = openConsole();
  await terminal.type('echo whole\necho cut');
  terminal.input.destroy(new Error('EIO'));
  expect(await terminal.closed).toEqual({ failures: 1 });
  expect(terminal.written()).toBe('whole\nThe input could not be read: EIO\n');
});

test('when nobody reads the output any more, an endless stream is cancelled', async () => {
  const terminal = openConsole();
  const cleanedUp = new Promise((resolve) => {
    terminal.manager.command('yes', async function* () {
      try {
        for (;;) yield 'y';
      } finally {
        resolve(true);
      }
    });
  });
  await terminal.type('yes\n');
  terminal.output.destroy(new Error('EPIPE'));
  await terminal.closed;
  expect(await cleanedUp).toBe(true);
});

test('disposing cancels the running line, skips the rest and lets go of the streams', async () => {
  const terminal = openConsole();
  let signal;
  terminal.manager.command('wait', (_source, _args, context) => ((signal = context.signal), context.sleep('1h')));
  await terminal.type('wait\necho never\n');
  terminal.dispose();
  await settle();
  expect(signal.aborted).toBe(true);
  expect(terminal.written()).not.toMatch('never');
  expect([terminal.input.listenerCount('data'), terminal.output.listenerCount('error')]).toEqual([0, 0]);
});

test('closing the manager closes the console', async () => {
  const terminal = openConsole();
  await terminal.manager.close();
  expect(await terminal.closed).toEqual({ failures: 0 });
});

describe('colour', () => {
  test('styles become escapes, which end with each line', () => {
    const terminal = openConsole({ color: true });
    terminal.print(styled`&6gold\n&lbold&r plain &#ff8700hex`);
    expect(terminal.written()).toBe('\x1b[33mgold\x1b[0m\n\x1b[33;1mbold\x1b[0m plain \x1b[38;5;208mhex\x1b[0m\n');
  });

  test.each([
    [{}, true, true],
    [{}, false, false],
    [{ NO_COLOR: '1' }, true, false],
    [{ TERM: 'dumb' }, true, false],
    [{ FORCE_COLOR: '1' }, false, true],
    [{ FORCE_COLOR: '1', NO_COLOR: '1' }, true, false],
  ])('with %p, where a terminal is %p, it is %p', (variables, isTTY, coloured) => {
    Object.assign(process.env, variables);
    const terminal = openConsole({ isTTY });
    terminal.print(styled`&cred`);
    expect(terminal.written().includes('\x1b[91m')).toBe(coloured);
  });

  test("no route lets a player's text reach the terminal as an escape", async () => {
    const hostile = '\x1b[2J\x1b]0;title\x07\x9b31m\r\b\u202e';
    const terminal = openConsole({ players: ['Steve'], color: false });
    const { platform, manager } = terminal;
    const [steve] = platform.players();
    manager.command('relay', () => [hostile, styled`${hostile}`]);
    await terminal.type('relay\n', `echo ${hostile}\n`, `${hostile}\n`);
    terminal.print(hostile);
    platform.chat('Steve', hostile);
    await Promise.all([steve.reply(hostile), platform.broadcast(hostile), platform.showActionBar(steve, hostile)]);
    await platform.showTitle(steve, { title: hostile, subtitle: hostile });
    expect(terminal.written().match(/title\ufffd/g).length).toBeGreaterThanOrEqual(10);
    expect(terminal.written()).not.toMatch(/[\0-\t\v-\x1f\x7f-\x9f\u202e]/);
  });

  test('a made-up colour is not written out', () => {
    const terminal = openConsole({ color: true });
    terminal.print(new StyledText([{ text: 'plain', color: '#0m\x1b[2J' }]));
    expect(terminal.written()).toBe('plain\n');
  });
});
