// Runs beside the forked server.
import { CommandManager, Grants } from 'commandry';
import { Calendar } from 'commandry/calendar';
import { attach } from 'commandry/flying-squid';
import { SqliteStore } from 'commandry/sqlite';
import { ManualClock, RecordingLogger } from 'commandry/testing';

export function setup(server, options: { database: string }) {
  const logger = new RecordingLogger();
  const clock = new ManualClock('2030-01-01T11:59:00Z');
  const store = new SqliteStore(options.database);
  const manager = new CommandManager({ clock, logger, store });
  const grants = new Grants({ players: { Steve: { permissions: ['town.vip'] } } });
  const attachment = attach(server, manager, { operators: ['Admin'], grants, serverId: 'test' });
  const calendar = Calendar.of(manager);
  const world = () => attachment.platform.worlds()[0];
  // flying-squid writes the sound of a hit in a form that clients complain of.
  server.playSound = () => undefined;
  // Players would spawn far apart, and the knockback of a hit from afar does not fit its packet.
  const spawnPoint = server.getSpawnPoint;
  let spot;
  server.getSpawnPoint = async (where) => (spot ??= await spawnPoint(where)).clone();

  return {
    load: (path: string) => calendar.load(path).warnings,
    advance: (duration: string) => clock.advance(duration),
    rules: async () => [await world().getRule('difficulty'), await world().getRule('pvp')],
    health: (name: string) => server.getPlayer(name).health,
    problems: () =>
      logger.entries.filter(({ level }) => level === 'warn' || level === 'error').map(({ message }) => message),
    disable: () => calendar.close(),
    /** As a crash leaves it: the world's time is saved, and nothing is restored. */
    saveTime: () => attachment.dispose(),
  };
}
