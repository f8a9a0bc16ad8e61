import type { Bounds, Class } from '@commandry/core';
import type { ArgOptions, FlagOptions, SuggestionSource, ValueDecorator } from '../declarations/options';
import { marking } from '../declarations/recorder';

/** Takes the argument of this name, the command's own or a parent's. Where the syntax names none, it adds one. */
export function Arg(name: string, options?: ArgOptions): ValueDecorator {
  return marking('Arg', { ...options, name });
}

/** Takes the flag `--name`, and adds it unless a syntax names it. */
export function Flag(name: string, options?: FlagOptions): ValueDecorator {
  return marking('Flag', { ...options, name });
}

/** The argument takes the rest of the line: as typed for a `string`, and as a list for any other type. */
export function Greedy(): ValueDecorator {
  return marking('Greedy', true);
}

/** Inclusive bounds; either may be `undefined`. A text is read by the argument's type, as in `@Range('1s', '1h')`. */
export function Range(min: Bounds['min'], max?: Bounds['max']): ValueDecorator {
  return marking('Range', { min, max });
}

/** Replaces the suggestions of the argument's type. */
export function Suggest(suggestions: SuggestionSource): ValueDecorator {
  return marking('Suggest', suggestions);
}

/** Takes the run's `CommandContext`, which has the raw `words` too. */
export function Context(): ValueDecorator {
  return marking('Context', true);
}

/** Takes a new object for each run, whose decorated fields are filled. Without metadata, name its class. */
export function Args(type?: Class): ValueDecorator {
  return marking('Args', { type });
}
