import { formatDiagnostic, quote } from '@commandry/config';
import type { Registration, World } from '@commandry/core';
import type { Host } from '../sharing/host';
import { Keeper, type KeeperContext } from './keeper';
import type { WorldCalendar } from './model';

/** A world's calendar, and where it comes from. */
export interface WorldSource {
  readonly calendar: WorldCalendar;
  readonly file: string;
  /** The name of the platform's world. */
  readonly world: string;
}

type DayListener = KeeperContext['onDay'];

/** The game calendars of one manager. */
export class Worlds {
  /** Logs each step at the `info` level. */
  debugging = false;
  private active = new Map<string, { readonly keeper: Keeper; readonly source: WorldSource; reported: boolean }>();
  private readonly listeners = new Set<DayListener>();
  private readonly leaving = new Map<string, Promise<void>>();
  private watching: Registration[] = [];

  constructor(private readonly host: Host) {}

  get keepers(): Keeper[] {
    return Array.from(this.active.values(), ({ keeper }) => keeper);
  }

  /** The platform's world of that name, or the one that a file's world of that name is mapped to. */
  find(name: string): World | undefined {
    return (
      this.worldNamed(name) ?? this.worldNamed(this.keepers.find((keeper) => keeper.isCalled(name))?.world ?? name)
    );
  }

  describeMissing(name: string): string {
    const names = this.host.manager.platform?.worlds().map((world) => world.name) ?? [];
    return `The game has no world ${quote(name)}; it has ${names.join(', ') || 'none'}.`;
  }

  onDay(listener: DayListener): Registration {
    this.listeners.add(listener);
    return { dispose: () => void this.listeners.delete(listener) };
  }

  /** Enables the worlds that are new, disables those that are gone, and lets the rest go on. */
  set(sources: readonly WorldSource[]): void {
    const { manager, logger } = this.host;
    const previous = this.active;
    this.active = new Map();
    for (const source of sources) {
      const key = source.world.toLowerCase();
      if (this.active.has(key)) {
        logger.warn(
          warning(
            source,
            `The world ${quote(source.world)} has a calendar already, so this one is ignored.`,
            'Remove one of them.',
          ),
        );
        continue;
      }
      const keeper = previous.get(key)?.keeper ?? this.keeperOf(source);
      keeper.replace(source.calendar);
      this.active.set(key, { keeper, source, reported: false });
    }
    for (const [key, { keeper }] of previous) if (!this.active.has(key)) this.disable(key, keeper);

    for (const registration of this.watching) registration.dispose();
    const follow = (): void => this.follow();
    this.watching = sources.length === 0 ? [] : [manager.on('time', follow), manager.on('platformAttached', follow)];
    // Not at once, so that the tasks which are registered with the file hear of the first day.
    queueMicrotask(follow);
  }

  private follow(): void {
    const hasGame = this.host.manager.platform?.worlds().length;
    for (const [key, entry] of this.active) {
      const { keeper, source } = entry;
      // A calendar that takes over a world waits until the one before it has restored the server's values.
      if (!this.leaving.has(key)) keeper.follow();
      if (entry.reported || !hasGame || this.worldNamed(source.world)) continue;
      entry.reported = true;
      this.host.logger.warn(
        warning(
          source,
          this.describeMissing(source.world),
          'Rename it, or map it to one of them with the "worlds" option.',
        ),
      );
    }
  }

  private disable(key: string, keeper: Keeper): void {
    const disabled = Promise.all([this.leaving.get(key), keeper.disable()])
      .then(() => undefined)
      .finally(() => {
        if (this.leaving.get(key) === disabled) this.leaving.delete(key);
        this.follow();
      });
    this.leaving.set(key, disabled);
    this.host.track(`Disabling the calendar of ${keeper.name}`, disabled);
  }

  private worldNamed(name: string): World | undefined {
    return this.host.manager.platform?.worlds().find((world) => world.name.toLowerCase() === name.toLowerCase());
  }

  private keeperOf({ calendar, world }: WorldSource): Keeper {
    const { host } = this;
    const context: KeeperContext = {
      host,
      find: (name) => this.worldNamed(name),
      onDay: (...day) => [...this.listeners].forEach((listener) => listener(...day)),
      trace: (message) => host.logger[this.debugging ? 'info' : 'debug'](message),
    };
    return new Keeper(context, calendar, world);
  }
}

function warning({ file, calendar }: WorldSource, message: string, mend: string): string {
  return formatDiagnostic({ severity: 'warning', file, ...calendar.place, message, mend });
}
