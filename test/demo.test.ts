import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Inbox } from './support/inbox';

const MAIN = join(__dirname, '..', 'examples', 'dist', 'demo', 'main.js');

function startDemo(...args: string[]) {
  const child = spawn(process.execPath, [MAIN, ...args]);
  const output = new Inbox<string>();
  for (const input of [child.stdout, child.stderr]) createInterface({ input }).on('line', (line) => output.push(line));
  // The server shares the demo's standard error, so this also waits for the server to end.
  const exitCode = once(child, 'close').then(([code]) => code);
  void exitCode.then(() => output.close('the demo ended'));
  return { child, output, exitCode };
}

async function pipe(input: string, ...args: string[]) {
  const { child, output, exitCode } = startDemo(...args);
  child.stdin.end(input);
  return { code: await exitCode, lines: output.items, chat: output.items.filter((line) => /^<\w+> /.test(line)) };
}

it('shows a task and a calendar at work, then a payment, an error that points at the fault, and the new balance', async () => {
  const { code, lines, chat } = await pipe('!pay Alex 5\n!pay Alex lots\n!balance\n');
  expect(lines).toContainEqual(expect.stringMatching(/Minecraft 1\.21\.4 .* port \d+/));
  const beforeSteve = lines.slice(0, lines.indexOf(chat[0]));
  expect(beforeSteve).toContainEqual(expect.stringContaining('Market Day begins'));
  expect(beforeSteve).toContainEqual(expect.stringContaining('The crier calls'));
  expect(chat).toEqual([
    '<Steve> !pay Alex 5',
    '<Banker> Paid 5 coins to Alex (a gift).',
    '<Steve> !pay Alex lots',
    expect.stringMatching(/^<Banker> .*»lots«/),
    '<Steve> !balance',
    '<Banker> Your balance is 95 coins.',
  ]);
  expect(code).toBe(0);
});

it('waits for long answers and not for absent ones, whatever the lines end with', async () => {
  const { code, chat } = await pipe('hello\r\n\r\n/constructor\n!help\n!help pay\n!bal', '1.16.5');
  expect(chat.slice(0, 2)).toEqual(['<Steve> hello', '<Steve> !help']);
  expect(chat.slice(2, chat.indexOf('<Steve> !help pay'))).toContainEqual(expect.stringContaining('!pay <to>'));
  expect(chat.slice(-2)).toEqual(['<Steve> !bal', '<Banker> Your balance is 100 coins.']);
  expect(code).toBe(0);
});

it('prints nothing about packets when a player is hurt', async () => {
  const { code, lines, chat } = await pipe('/kill Alex\n!bal\n');
  expect(lines.filter((line) => line.includes('packet'))).toEqual([]);
  expect([code, chat.at(-1)]).toEqual([0, '<Banker> Your balance is 100 coins.']);
});

it('starts and stops when there is no input', async () => {
  const { code, lines, chat } = await pipe('', '1.16.5');
  expect(lines).toContainEqual(expect.stringContaining('is running'));
  expect([code, chat]).toEqual([0, []]);
});

it.each(['SIGINT', 'SIGKILL'] as const)('leaves no server behind after %s', async (signal) => {
  const { child, output, exitCode } = startDemo('1.16.5');
  const port = Number(/port (\d+)/.exec(await output.next((line) => line.includes('is running')))?.[1]);
  child.kill(signal);
  await exitCode;
  await expect(once(connect(port, '127.0.0.1'), 'connect')).rejects.toThrow('ECONNREFUSED');
});

it('names the versions that it runs on when given another', async () => {
  expect(await pipe('', '1.7.10')).toMatchObject({
    code: 2,
    lines: [expect.stringContaining('1.16.5, 1.18.2, 1.20.2, 1.21.4')],
  });
});
