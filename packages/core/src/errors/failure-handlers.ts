import type { FailureFilter, FailureHandler } from '../definition/options';
import { type Registration, registration } from '../lifecycle/registration';
import { defaultMessages } from '../messages/catalogue';
import { mendName } from '../text/nearest';
import type { ArgumentType, Class } from '../types/argument-type';
import type { Types } from '../types/type-registry';
import { type CommandFailure, DefinitionError, type ErrorCode } from './errors';

/** The manager's error handlers. */
export interface FailureHandlers {
  /** The handler with the narrowest filter is asked first, and of equals the newest. `{}` matches every error. */
  on(filter: FailureFilter, handler: FailureHandler): Registration;
}

export interface FailureRule {
  readonly code: ErrorCode | undefined;
  readonly type: ArgumentType | undefined;
  readonly thrown: Class | undefined;
  readonly handle: FailureHandler;
}

export function failureRule({ code, type, thrown }: FailureFilter, handle: FailureHandler, types: Types): FailureRule {
  if (typeof handle !== 'function') throw new DefinitionError('An error handler must be a function.');
  if (code !== undefined) {
    const codes = [
      'failed',
      ...Object.keys(defaultMessages).flatMap((key) => /^error\.(?!empty)([^.]+)$/.exec(key)?.[1] ?? []),
    ];
    if (!codes.includes(code)) throw new DefinitionError(`There is no error code "${code}". ${mendName(code, codes)}`);
  }
  return { code, type: type === undefined ? undefined : types.resolve(type), thrown, handle };
}

export function applies({ code, type, thrown }: FailureRule, failure: CommandFailure): boolean {
  return (
    (!code || code === failure.code) && (!type || type === failure.type) && (!thrown || failure.cause instanceof thrown)
  );
}

/** Narrowest first: a subclass, its parent class, a type, a code, anything. */
export function byNarrowness(rules: readonly FailureRule[]): FailureRule[] {
  return [...rules].sort((a, b) => narrowness(b) - narrowness(a));
}

function narrowness({ code, type, thrown }: FailureRule): number {
  let ancestors = 0;
  for (let each: unknown = thrown?.prototype; each; each = Object.getPrototypeOf(each)) ancestors++;
  return 4 * ancestors + (type ? 2 : 0) + (code ? 1 : 0);
}

export class ManagerFailureHandlers implements FailureHandlers {
  rules: readonly FailureRule[] = [];

  constructor(private readonly types: Types) {}

  on(filter: FailureFilter, handler: FailureHandler): Registration {
    if (typeof filter !== 'object')
      throw new DefinitionError('Give errors.on a filter: { code }, { type } or { thrown }.');
    const rule = failureRule(filter, handler, this.types);
    this.rules = byNarrowness([rule, ...this.rules]);
    return registration(() => (this.rules = this.rules.filter((each) => each !== rule)));
  }
}
