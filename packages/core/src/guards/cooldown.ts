import { checkKeys, requireDuration } from '../definition/checks';
import type { Engine } from '../engine';
import { DefinitionError } from '../errors/errors';
import { Refusal } from '../errors/refusal';
import { say } from '../messages/catalogue';
import { Message } from '../messages/message';
import { interned } from '../reading/words';
import { andThen, isPromise, type MaybePromise } from '../running/maybe-promise';
import type { Run } from '../running/run';
import type { Source } from '../sources/source';
import type { Claim } from '../store/store';
import { type Duration, formatDuration } from '../time/duration';
import type { Pattern } from '../tree/pattern';
import { compilePermission, type Permission } from './permission';
import type { CooldownOptions, CooldownRule } from './rules';

/** The key of a cooldown that holds everybody back. */
export const GLOBAL_KEY = '*';

// Stores keep these names, so changing how they are made needs a migration.
export function groupBucket(group: string): string {
  return `cooldown-group:${group}`;
}

/** It stays the same when optionals, ranges, choices or aliases are edited, so that an edit frees nobody's cooldown. */
function commandBucket(pattern: Pattern, engine: Engine): string {
  const words = pattern.elements.flatMap((each) => {
    if (each.kind === 'literal') return each.key;
    return each.optional ? [] : `<${engine.types.nameOf(each.type)}>`;
  });
  const flags = pattern.flags.flatMap(({ optional, label }) => (optional ? [] : label)).sort();
  return interned(`cooldown:${[...words, ...flags].join(' ')}`);
}

/** One command's cooldown. It is charged to whoever typed the line. */
export class Cooldown {
  readonly bucket: string;
  readonly duration: number | ((source: Source) => Duration);
  readonly per: NonNullable<CooldownOptions['per']>;
  readonly bypass: Permission | undefined;
  private readonly message: string | undefined;

  constructor(
    rule: CooldownRule,
    pattern: Pattern,
    private readonly engine: Engine,
  ) {
    const options = typeof rule === 'object' ? rule : { duration: rule };
    checkKeys(options, ['duration', 'group', 'per', 'bypass', 'message'], 'cooldown');
    const { duration, group, per = 'source', bypass, message }: CooldownOptions = options;
    if (typeof per !== 'function' && !['source', 'global'].includes(per)) {
      throw new DefinitionError(
        `A cooldown is kept per "source", "global" or a function that gives a key, not "${per}".`,
      );
    }
    this.bucket = group === undefined ? commandBucket(pattern, engine) : groupBucket(group);
    this.duration = typeof duration === 'function' ? duration : requireDuration(duration, 'cooldown');
    this.per = per;
    this.bypass = bypass === undefined ? undefined : compilePermission(bypass, engine.logger);
    this.message = message;
  }

  /** Refuses a caller who is cooling down, and takes nothing. */
  check(run: Run): MaybePromise<Refusal | undefined> {
    if (this.durationFor(run.caller) === 0) return undefined;
    return andThen(this.engine.gate.remaining(this.bucket, this.keyOf(run)), (left) => {
      if (left instanceof Refusal) return left;
      return left > 0 ? this.block(run, left) : undefined;
    });
  }

  /** Takes the cooldown atomically. Gives `undefined` when there is none for this caller. */
  reserve(run: Run): MaybePromise<Claim | Refusal> | undefined {
    const duration = this.durationFor(run.caller);
    if (duration === 0) return undefined;
    const answer = this.engine.gate.claim(this.bucket, this.keyOf(run), duration);
    return isPromise(answer)
      ? answer.then((late) => this.announce(run, duration, late))
      : this.announce(run, duration, answer);
  }

  private announce(run: Run, duration: number, answer: Claim | number | Refusal): Claim | Refusal {
    if (typeof answer === 'number') return this.block(run, answer);
    const { events } = this.engine;
    if (events.listenerCount('cooldownStarted') > 0 && !(answer instanceof Refusal)) {
      events.emit('cooldownStarted', { source: run.caller, command: run.command.info, duration });
    }
    return answer;
  }

  private block({ caller, command }: Run, remaining: number): Refusal {
    this.engine.events.emit('cooldownBlocked', { source: caller, command: command.info, remaining });
    const values = { remaining: formatDuration(remaining) };
    const refusal = new Refusal(
      'cooldown',
      this.message === undefined ? say('error.cooldown', values) : new Message('', this.message, values),
    );
    refusal.remaining = remaining;
    return refusal;
  }

  private durationFor(caller: Source): number {
    if (this.bypass?.allows(caller)) return 0;
    return typeof this.duration === 'number' ? this.duration : requireDuration(this.duration(caller), 'cooldown');
  }

  private keyOf({ caller, args }: Run): string {
    if (typeof this.per === 'string') return this.per === 'source' ? caller.id : GLOBAL_KEY;
    const key: unknown = this.per(caller, args);
    if (typeof key === 'string') return key;
    throw new TypeError(`The key of a cooldown must be a string, not ${typeof key}.`);
  }
}
