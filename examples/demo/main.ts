// `npm start`: a real server with a calendar, a bot with the bank, and two players. What is typed is said by Steve.
import { AnnotationParser, CommandManager, type CommandResult } from 'commandry';
import { minecraftTypes } from 'commandry/minecraft';
import { attach } from 'commandry/mineflayer';
import { Bank } from '../bank/bank';
import { Game } from './game';
import { WHISPER_FORMAT } from './game-server';
import { roundTrip } from './round-trip';
import { Terminal } from './terminal';

const VERSIONS = ['1.16.5', '1.18.2', '1.20.2', '1.21.4'];

// flying-squid does not say who sent a line, but it has no nicknames either, so the names in its lines can be trusted.
const FORMATS = [
  { chat: '<{name}> {message}', trusted: true },
  { whisper: WHISPER_FORMAT, trusted: true },
];

/** Knows when every command has been answered, which is how piped input waits its turn. */
class PatientManager extends CommandManager {
  answered: Promise<unknown> = Promise.resolve();

  override execute(...args: Parameters<CommandManager['execute']>): Promise<CommandResult> {
    const result = super.execute(...args);
    this.answered = this.answered.then(() => result);
    return result;
  }
}

async function play(game: Game, manager: PatientManager, terminal: Terminal): Promise<void> {
  new AnnotationParser(manager).parse(Bank);
  const bot = await game.join('Banker', (client) => attach(client, manager, { prefix: '!', formats: FORMATS }));
  await game.join('Alex');
  const steve = await game.join('Steve');
  await roundTrip(steve);

  terminal.print(
    `Minecraft ${game.version} is running on 127.0.0.1, port ${await game.port}. Banker, Alex and Steve are online.`,
  );
  if (terminal.interactive) {
    terminal.print(
      'You are Steve. Ask the bot: !help, !pay Alex 5, !balance. Ask the server: /calendar day, /time add 24000.',
    );
    terminal.print('Ctrl-C stops everything.');
  }
  steve.on('messagestr', (line) => terminal.print(line));
  await game.startCalendar();
  await roundTrip(steve);

  for await (const line of terminal.lines()) {
    steve.chat(line);
    if (terminal.interactive) continue;
    // The line goes to the server and on to the bot, and the answer, if there is one, comes back the same way.
    await roundTrip(steve);
    await roundTrip(bot);
    await manager.answered;
    await roundTrip(bot);
    await roundTrip(steve);
  }
}

async function main(version = '1.21.4'): Promise<number> {
  if (!VERSIONS.includes(version)) {
    console.error(`The demo runs on Minecraft ${VERSIONS.join(', ')}. Choose one like this: npm start -- 1.20.2`);
    return 2;
  }
  const interrupted = new Promise((resolve) => {
    process.on('SIGINT', resolve).on('SIGTERM', resolve);
    // Whoever read the output has gone, as with "| head".
    process.stdout.on('error', resolve);
  });
  const terminal = new Terminal();
  const manager = new PatientManager({ help: true, types: minecraftTypes });
  const game = new Game(version);
  terminal.print('Starting a Minecraft server...');
  try {
    await Promise.race([play(game, manager, terminal), game.failed, interrupted]);
    return 0;
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    return 1;
  } finally {
    terminal.close();
    await manager.close();
    await game.stop();
  }
}

// The clients' timers would keep the process alive for a while.
void main(process.argv[2]).then((code) => process.stdout.write('', () => process.exit(code)));
