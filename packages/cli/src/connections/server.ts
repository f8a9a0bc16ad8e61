import { attach } from '@commandry/adapter-flying-squid';
import { type EventEmitter, once } from 'node:events';
import { findLibrary, load } from '../loading/library';
import { codeOf, messageOf, UserError } from '../output/user-error';
import type { Settings } from '../settings/settings';
import { accessOf, atMost, type Connection, type Host } from './connection';
import { withoutTakeover } from './squid-process';

interface Server extends EventEmitter {
  readonly listeningPort: number;
  quit(reason?: string): Promise<void>;
}

const QUIT_LIMIT = 5000;
const NEWEST_VERSION = '1.21.4';
const TERRAINS = {
  hills: { name: 'diamond_square', options: { worldHeight: 80 } },
  flat: { name: 'superflat', options: {} },
};

function optionsOf({ server, 'flying-squid': squid = {} }: Settings, debug: (message: string) => void): object {
  return {
    ...server,
    version: server.version ?? NEWEST_VERSION,
    'online-mode': squid['online-mode'] ?? true,
    motd: squid.motd ?? 'A Commandry server',
    'max-players': squid['max-players'] ?? 20,
    worldFolder: squid.world,
    generation: TERRAINS[squid.terrain ?? 'hills'],
    gameMode: 0,
    difficulty: 1,
    'view-distance': 6,
    'max-entities': 100,
    'everybody-op': false,
    'player-list-text': { header: { text: '' }, footer: { text: '' } },
    plugins: {},
    logging: false,
    noConsoleOutput: true,
    // Without this, flying-squid turns a crash into exit code 0.
    debug,
  };
}

/** Starts a flying-squid server in this process. */
export async function startServer(settings: Settings, { manager, stop }: Host): Promise<Connection> {
  const { logger } = manager;
  const { host, port } = settings.server;
  const entry = findLibrary('flying-squid', settings.folder);
  const server = await new Promise<Server>((resolve, reject) => {
    withoutTakeover(entry, () => {
      const { createMCServer } = load(entry) as { createMCServer: (options: object) => Server };
      const debug = (message: string): void => logger.debug(message);
      const starting = createMCServer(optionsOf(settings, debug));
      // Its own log moves the terminal's cursor even when it is told to print nothing. Errors come as events too.
      Object.assign(starting, { log: debug, info: debug, err: debug, warn: (message: string) => logger.warn(message) });
      once(starting, 'ready').then(() => resolve(starting), reject);
    }).catch(reject);
  }).catch((thrown: unknown) => {
    const cause = codeOf(thrown) === 'EADDRINUSE' ? 'another program is using that port.' : messageOf(thrown);
    throw new UserError(`The server cannot start on ${host}:${port}: ${cause}`);
  });
  server.on('error', (error) => logger.error('The server met an error.', error));

  // The server's own /stop exits the process as soon as `quit` resolves.
  const quit = server.quit.bind(server);
  server.quit = () => new Promise(() => stop());

  let attachment = attach(server, manager, accessOf(settings));
  logger.info(`Listening on ${host}:${server.listeningPort}, for Minecraft ${attachment.platform.version ?? ''}.`);
  return {
    update(next): void {
      attachment.dispose();
      attachment = attach(server, manager, accessOf(next));
    },
    async close(): Promise<void> {
      await atMost(QUIT_LIMIT, quit());
      attachment.dispose();
    },
  };
}
