import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { type Bot, createBot } from 'mineflayer';

/** A game server in a process of its own, and the clients that are on it. */
export class Game {
  /** Rejects when the server or a client stops before it is told to. */
  readonly failed: Promise<never>;
  /** The server's port, once it is listening. */
  readonly port: Promise<number>;
  private readonly server: ChildProcess;
  private readonly exited: Promise<unknown>;
  private readonly clients: Bot[] = [];
  private fail: (reason: string) => void = () => undefined;

  constructor(readonly version: string) {
    this.failed = new Promise((_, reject) => (this.fail = (reason) => reject(new Error(reason))));
    // In a process group of its own the server outlives Ctrl-C for long enough to be stopped in order.
    this.server = fork(join(__dirname, 'server-process'), [version], {
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      detached: process.platform !== 'win32',
    });
    this.port = new Promise((resolve) => this.server.once('message', resolve));
    this.exited = new Promise((resolve) => this.server.once('exit', resolve));
    this.server.once('exit', () => this.fail('The game server stopped.'));
  }

  /** Connects a client and waits for it to spawn. `prepare` sees it before the first packet. */
  async join(username: string, prepare?: (client: Bot) => void): Promise<Bot> {
    const client = createBot({
      host: '127.0.0.1',
      port: await this.port,
      version: this.version,
      username,
      auth: 'offline',
      logErrors: false,
    });
    this.clients.push(client);
    client.on('error', (error) => this.fail(`${username} lost the connection: ${error.message}`));
    client.on('end', () => this.fail(`${username} is no longer on the server.`));
    prepare?.(client);
    await new Promise<void>((resolve) => client.once('spawn', resolve));
    return client;
  }

  /** Starts examples/calendar inside the server, where it can change the world's rules. */
  async startCalendar(): Promise<void> {
    this.server.send('calendar');
    await once(this.server, 'message');
  }

  async stop(): Promise<void> {
    this.fail = () => undefined;
    for (const client of this.clients) client.quit();
    this.server.kill('SIGKILL');
    await this.exited;
  }
}
