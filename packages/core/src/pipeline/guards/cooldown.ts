import type { Emitter } from '../../foundation/async/emitter';
import { andThen, isPromise, type MaybePromise } from '../../foundation/async/maybe-promise';
import { checkKeys } from '../../foundation/errors/checks';
import { DefinitionError } from '../../foundation/errors/errors';
import { say } from '../../foundation/messages/catalogue';
import { Message } from '../../foundation/messages/message';
import { durationMessage } from '../../foundation/messages/phrases';
import type { Logger } from '../../foundation/text/logger';
import { interned } from '../../foundation/text/words';
import { requireDuration } from '../../foundation/time/duration';
import type { Pattern } from '../../language/syntax/pattern';
import type { Types } from '../../language/types/type-registry';
import { compilePermission } from '../../world/permissions/permission';
import type { Source } from '../../world/sources/source';
import type { Claim } from '../../world/stores/store';
import { type StoreGate, UNAVAILABLE } from '../../world/stores/store-gate';
import type { Cooldown, DeclaredCooldown } from '../actions/action';
import { infoOf } from '../actions/describe';
import type { ManagerEvents } from '../actions/events';
import type { CooldownOptions, CooldownRule } from '../actions/rules';
import { Failure } from '../failures/failure';
import type { Run } from '../runs/run';

/** The key of a cooldown that holds everybody back. */
export const GLOBAL_KEY = '*';

// Stores keep these names, so changing how they are made needs a migration.
export function groupBucket(group: string): string {
  return `cooldown-group:${group}`;
}

export function sharedBucket(path: string): string {
  return `cooldown-shared:${path}`;
}

/** It stays the same when optionals, ranges, choices or aliases are edited, so that an edit frees nobody's cooldown. */
function commandBucket(pattern: Pattern, types: Types): string {
  const words = pattern.elements.flatMap((each) => {
    if (each.kind === 'literal') return each.key;
    return each.optional ? [] : `<${types.nameOf(each.type)}>`;
  });
  const flags = pattern.flags.flatMap(({ optional, label }) => (optional ? [] : label)).sort();
  return `cooldown:${[...words, ...flags].join(' ')}`;
}

/** `path` is all the literals up to the group or command that has the rule, and `added` those of its own syntax. */
export function declareCooldown(
  rule: CooldownRule | null | undefined,
  path: readonly string[],
  added: readonly string[],
): DeclaredCooldown | undefined {
  if (rule === undefined || rule === null) return undefined;
  return { rule, path: added.length > 0 ? path.join(' ') : undefined };
}

export function compileCooldown(declared: DeclaredCooldown, pattern: Pattern, types: Types, logger: Logger): Cooldown {
  const { rule } = declared;
  const options = typeof rule === 'object' ? rule : { duration: rule };
  checkKeys(options, ['duration', 'group', 'shared', 'per', 'bypass', 'message'], 'cooldown');
  const { duration, group, shared = false, per = 'source', bypass, message }: CooldownOptions = options;
  if (typeof per !== 'function' && !['source', 'global'].includes(per))
    throw new DefinitionError(
      `A cooldown is kept per "source", "global" or a function that gives a key, not "${per}".`,
    );
  if (typeof shared !== 'boolean')
    throw new DefinitionError('The cooldown option "shared" is true or false. To give it a name, use "group".');
  const ownBucket = (): string =>
    shared ? sharedBucket((declared.path ??= pattern.key)) : commandBucket(pattern, types);
  return {
    bucket: interned(group === undefined ? ownBucket() : groupBucket(group)),
    declared,
    duration: typeof duration === 'function' ? duration : requireDuration(duration, 'cooldown'),
    per,
    bypass: bypass === undefined ? undefined : compilePermission(bypass, logger),
    message,
  };
}

const STORE_DOWN = new Failure('internal', say('error.internal.store'));

/** Charges cooldowns to whoever typed the line. */
export class CooldownKeeper {
  constructor(
    private readonly gate: StoreGate,
    private readonly events: Emitter<ManagerEvents>,
  ) {}

  /** Refuses a caller who is cooling down, and takes nothing. */
  check(run: Run, cooldown: Cooldown): MaybePromise<Failure | undefined> {
    if (durationFor(cooldown, run.caller) === 0) return undefined;
    return andThen(this.gate.remaining(cooldown.bucket, keyFor(cooldown, run)), (left) =>
      left === UNAVAILABLE || left > 0 ? this.block(run, left) : undefined,
    );
  }

  /** Takes the cooldown atomically. Gives `undefined` when there is none for this caller. */
  reserve(run: Run, cooldown: Cooldown): MaybePromise<Claim | Failure> | undefined {
    const duration = durationFor(cooldown, run.caller);
    if (duration === 0) return undefined;
    const answer = this.gate.claim(cooldown.bucket, keyFor(cooldown, run), duration);
    return isPromise(answer)
      ? answer.then((late) => this.announce(run, duration, late))
      : this.announce(run, duration, answer);
  }

  /** After a timeout or a cancel the handler may already have given the reward, so the cooldown stays. */
  refund(run: Run, claim: Claim): MaybePromise<unknown> {
    return run.hasReachedHandler && run.invocation.cancellation ? undefined : this.gate.release(claim);
  }

  private announce(run: Run, duration: number, answer: Claim | number | typeof UNAVAILABLE): Claim | Failure {
    if (typeof answer !== 'object') return this.block(run, answer);
    if (this.events.listenerCount('cooldownStarted') > 0)
      this.events.emit('cooldownStarted', { source: run.caller, command: infoOf(run.command), duration });
    return answer;
  }

  private block({ caller, command }: Run, remaining: number | typeof UNAVAILABLE): Failure {
    if (remaining === UNAVAILABLE) return STORE_DOWN;
    this.events.emit('cooldownBlocked', { source: caller, command: infoOf(command), remaining });
    const values = { remaining: durationMessage(remaining) };
    const own = command.action.cooldown?.message;
    const wording = own === undefined ? say('error.cooldown', values) : new Message('', own, values);
    return new Failure('cooldown', wording, { remaining });
  }
}

function durationFor({ bypass, duration }: Cooldown, caller: Source): number {
  if (bypass?.allows(caller)) return 0;
  return typeof duration === 'number' ? duration : requireDuration(duration(caller), 'cooldown');
}

function keyFor({ per }: Cooldown, { caller, args }: Run): string {
  if (typeof per === 'string') return per === 'source' ? caller.id : GLOBAL_KEY;
  const key: unknown = per(caller, args);
  if (typeof key === 'string') return key;
  throw new TypeError(`The key of a cooldown must be a string, not ${typeof key}.`);
}
