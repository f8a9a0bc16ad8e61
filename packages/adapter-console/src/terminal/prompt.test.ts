import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { KEYS, openConsole, settle } from '../console.fixture';

const { tab, enter, up, left, ctrlC, ctrlD } = KEYS;

function openPrompt(options = {}) {
  const terminal = openConsole({ isTTY: true, color: false, ...options });
  const ran: string[] = [];
  const signals: AbortSignal[] = [];
  terminal.manager.use((context, next) => (ran.push(context.line.trim()), next()));
  terminal.manager.command(
    'teleport <to:Steve|Stella|Alex> [count:int]',
    { description: 'Go somewhere' },
    () => undefined,
  );
  terminal.manager.command('tell', { description: 'Say \x1b[2J something' }, () => undefined);
  terminal.manager.command('wait', (_source, _args, context) => (signals.push(context.signal), context.sleep('1h')));
  return { ...terminal, ran, aborted: () => signals.map(({ aborted }) => aborted) };
}

describe('Tab', () => {
  test.each([
    ['finishes the only match and adds a space', ['tele', tab, 'a', tab, '3'], 'teleport Alex 3'],
    ['goes as far as all matches agree, in their spelling', ['teleport s', tab, 'lla'], 'teleport Stella'],
    ['works after a slash', ['/TELE', tab, 'Alex'], 'teleport Alex'],
    ['works in the middle of a line', ['tele Alex', left.repeat(5), tab], 'teleport Alex'],
    ['does nothing where nothing fits', ['echo x', tab, 'y'], 'echo xy'],
  ])('%s', async (_title, keys, line) => {
    const terminal = openPrompt();
    await terminal.type(...keys, enter);
    expect(terminal.ran).toEqual([line]);
  });

  test('lists the choices, with their descriptions defused', async () => {
    const terminal = openPrompt();
    await terminal.type('teleport ', tab, ctrlC, 'tel', tab);
    expect(terminal.written()).toMatch('Alex    Stella  Steve\n');
    expect(terminal.written()).toMatch('teleport  Go somewhere\ntell      Say \ufffd[2J something\n');
  });

  test('drops suggestions that arrive after more was typed', async () => {
    const terminal = openPrompt();
    let answer;
    const suggest = () => new Promise((resolve) => (answer = resolve));
    terminal.manager.command('visit <town:word>', { args: { town: { suggest } } }, () => undefined);
    await terminal.type('visit r', tab, 'iga');
    answer(['rome']);
    await settle();
    await terminal.type(enter);
    expect(terminal.ran).toEqual(['visit riga']);
  });
});

test('other lines run while a command is running', async () => {
  const terminal = openPrompt();
  await terminal.type('wait', enter, 'whoami', enter);
  expect(terminal.written()).toMatch('Console\n');
  expect(terminal.aborted()).toEqual([false]);
});

test('Ctrl-C cancels the newest run, then clears the line, then closes', async () => {
  const terminal = openPrompt();
  await terminal.type('wait', enter, 'wait', enter, ctrlC);
  expect(terminal.aborted()).toEqual([false, true]);
  await terminal.type(ctrlC, 'junk', ctrlC, 'whoami', enter, ctrlC);
  expect(terminal.aborted()).toEqual([true, true]);
  expect(terminal.ran).toEqual(['wait', 'wait', 'whoami']);
  expect(await terminal.closed).toEqual({ failures: 2 });
});

test('Ctrl-D cancels what is running and gives the terminal back', async () => {
  const terminal = openPrompt();
  await terminal.type('wait', enter, ctrlD);
  await terminal.closed;
  expect(terminal.aborted()).toEqual([true]);
  expect(terminal.input.setRawMode).toHaveBeenLastCalledWith(false);
});

test('what is printed leaves the half-typed line in place', async () => {
  const terminal = openPrompt({ actAs: 'Steve' });
  await terminal.type('echo hal');
  terminal.print('news');
  expect(terminal.written()).toMatch(/news\n[^\n]*Steve> echo hal[^\n]*$/);
  await terminal.type('f', enter);
  expect(terminal.ran).toEqual(['echo half']);
});

describe('the history file', () => {
  let folder, history;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'commandry-history-'));
    history = join(folder, 'history');
  });
  afterEach(() => rmSync(folder, { recursive: true }));

  test('keeps lines between runs, except those that start with a space', async () => {
    await openPrompt({ history }).type('echo one', enter, ' echo secret', enter, up, enter, ctrlD);
    expect(readFileSync(history, 'utf8')).toBe('# commandry history, format 1\necho one\necho one\n');
    const next = openPrompt({ history });
    await next.type(up, enter);
    expect(next.ran).toEqual(['echo one']);
  });

  test('is cut to the last 1,000 lines when it has grown', () => {
    const lines = Array.from({ length: 2001 }, (_, index) => `echo ${index}`);
    writeFileSync(history, ['\ufeff# commandry history, format 1', ...lines, ''].join('\r\n'));
    openPrompt({ history });
    expect(readFileSync(history, 'utf8').split('\n').slice(1, -1)).toEqual(lines.slice(-1000));
  });

  test('is left alone, with one warning, when it is some other file', async () => {
    writeFileSync(history, 'my notes\n');
    const terminal = openPrompt({ history });
    await terminal.type('echo one', enter, up, enter);
    expect(terminal.ran).toEqual(['echo one', 'echo one']);
    expect(readFileSync(history, 'utf8')).toBe('my notes\n');
    expect(terminal.manager.logger.entries).toMatchObject([
      { level: 'warn', message: expect.stringContaining(history) },
    ]);
  });
});
