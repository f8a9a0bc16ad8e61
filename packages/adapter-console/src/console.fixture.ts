import { PassThrough, Writable } from 'node:stream';
import { CommandManager } from '@commandry/core';
import { ManualClock, RecordingLogger } from '@commandry/core/testing';
import { attach, type ConsoleOptions } from './attach';

export const KEYS = { tab: '\t', enter: '\r', up: '\x1b[A', left: '\x1b[D', ctrlC: '\x03', ctrlD: '\x04' };

const attachments = [];
const environment = process.env;
beforeEach(() => void (process.env = { ...environment, TERM: 'xterm', NO_COLOR: '', FORCE_COLOR: '' }));
afterEach(() => {
  for (const attachment of attachments.splice(0)) attachment.dispose();
  process.env = environment;
});

/** Lets all that needs no timer happen. */
export async function settle(): Promise<void> {
  for (let turn = 0; turn < 10; turn++) await new Promise(setImmediate);
}

export function newManager(): CommandManager {
  const manager = new CommandManager({ clock: new ManualClock(), logger: new RecordingLogger() });
  manager.command('echo <text...>', (_source, { text }) => text);
  manager.command('whoami', ({ name }) => name);
  return manager;
}

/** Attaches a console to streams, which claim to be a terminal if `isTTY` is set. */
export function openConsole({
  isTTY = false,
  manager = newManager(),
  ...options
}: ConsoleOptions & { isTTY?: boolean; manager?: CommandManager } = {}) {
  const chunks: string[] = [];
  const input = Object.assign(new PassThrough(), { isTTY, setRawMode: jest.fn() });
  const write = (chunk, _encoding, done) => (chunks.push(String(chunk)), done());
  const output = Object.assign(new Writable({ write }), { isTTY, columns: 80 });
  const attachment = attach(manager, { input, output, ...options });
  attachments.push(attachment);
  return {
    ...attachment,
    manager,
    input,
    output,
    written: () => chunks.join(''),
    /** Each text arrives when the one before has had its effect. */
    async type(...texts: (string | Buffer)[]): Promise<void> {
      for (const text of texts) {
        input.write(text);
        await settle();
      }
    },
  };
}
