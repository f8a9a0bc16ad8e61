import type { RateLimit } from './guards/rate-limiter';
import type { HelpOptions } from './help/help';
import type { Translations } from './messages/translator';
import type { Store } from './store/store';
import type { Logger } from './text/logger';
import type { Clock } from './time/clock';
import type { Duration } from './time/duration';
import type { ArgumentType } from './types/argument-type';

/** How a manager is set up. */
export interface ManagerOptions {
  /** Registers `help`. */
  readonly help?: boolean | HelpOptions | undefined;
  /** Argument types by name, beside core's own. */
  readonly types?: Readonly<Record<string, ArgumentType>> | undefined;
  /** Where cooldowns are kept; in memory unless given. Whoever makes a store closes it. */
  readonly store?: Store | undefined;
  readonly clock?: Clock | undefined;
  /** The console unless given. */
  readonly logger?: Logger | undefined;
  /** Derives a node for each command: `myplugin` gives `myplugin.command.game.start`. */
  readonly permissionPrefix?: string | undefined;
  /** Replaces or translates wording, by locale and key. */
  readonly messages?: Translations | undefined;
  /** For sources that have no locale, or one that `messages` lacks. It is `en` unless given. */
  readonly locale?: string | undefined;
  /** Limits the lines from each source. */
  readonly rateLimit?: RateLimit | undefined;
  /** How long completion waits for slow suggestions. It is half a second unless given. */
  readonly suggestionTimeout?: Duration | undefined;
}

export const MANAGER_OPTIONS: readonly (keyof ManagerOptions)[] = [
  'help',
  'types',
  'store',
  'clock',
  'logger',
  'permissionPrefix',
  'messages',
  'locale',
  'rateLimit',
  'suggestionTimeout',
];
