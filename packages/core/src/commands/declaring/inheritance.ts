import { asList } from '../../foundation/errors/checks';
import { DefinitionError } from '../../foundation/errors/errors';
import type { Logger } from '../../foundation/text/logger';
import { requireDuration } from '../../foundation/time/duration';
import { joinLines } from '../../language/syntax/descriptions';
import type { DescriptionText, SyntaxElement } from '../../language/syntax/elements';
import { compact, type Element, usageOf } from '../../language/syntax/pattern';
import type { Route } from '../../language/tree/route';
import type { Types } from '../../language/types/type-registry';
import type { ActionRules, DeclaredCooldown } from '../../pipeline/actions/action';
import { byNarrowness, failureRule } from '../../pipeline/failures/failure-handlers';
import { declareCooldown } from '../../pipeline/guards/cooldown';
import { validateRequirement } from '../../pipeline/guards/requirements';
import { compileConcurrency } from '../../pipeline/guards/turns';
import { compilePermission, type Permission } from '../../world/permissions/permission';
import { extendLineage, type Lineage, NO_LINEAGE } from '../../world/permissions/permission-lineage';
import type { Resolvers } from '../../world/sources/source-resolvers';
import { compileParts, type Syntax } from './compile-parts';
import type { GroupOptions, SharedOptions } from './options';

/** All that a group, or a command, has declared or been handed by the groups around it. */
export interface Inheritance extends ActionRules {
  readonly parts: readonly Element[];
  readonly lineage: Lineage;
  readonly permissionPrefix: string | undefined;
  readonly visibility: readonly Permission[];
  /** By the number of literals that lead to the one described. */
  readonly descriptions: ReadonlyMap<number, DescriptionText>;
  readonly errorHint: Route['errorHint'];
  readonly bareFlags: boolean;
  readonly priority: number;
  readonly cooldown: DeclaredCooldown | undefined;
  readonly owner: string | undefined;
}

/** What names in a definition are looked up in. */
export interface Registries {
  readonly types: Types;
  readonly resolvers: Resolvers;
  readonly logger: Logger;
}

export const ROOT_SCOPE: Inheritance = {
  parts: [],
  lineage: NO_LINEAGE,
  permissionPrefix: undefined,
  visibility: [],
  requirements: [],
  middleware: [],
  failureRules: [],
  descriptions: new Map(),
  errorHint: 'usage',
  bareFlags: false,
  priority: 0,
  cooldown: undefined,
  confirm: false,
  timeout: undefined,
  concurrency: { mode: 'parallel' },
  owner: undefined,
};

export const SHARED_OPTIONS: readonly (keyof SharedOptions)[] = [
  'aliases',
  'description',
  'errorHint',
  'bareFlags',
  'args',
  'priority',
  'permission',
  'visibility',
  'requirements',
  'cooldown',
  'confirm',
  'middleware',
  'timeout',
  'concurrency',
  'onError',
  'owner',
];

/** Where a definition error lies: the owner, and the syntax as written. */
export function placeOf(
  parent: Inheritance,
  syntax: Syntax,
  options: { readonly owner?: string | undefined } | undefined,
): string {
  const own = typeof syntax === 'string' ? [syntax] : Array.isArray(syntax) ? syntax.map(writeElement) : [];
  const words = [...parent.parts.map(usageOf), ...own].join(' ').trim();
  const owner = options?.owner ?? parent.owner;
  return owner === undefined ? `"${words}"` : `${owner} ("${words}")`;
}

function writeElement(element: SyntaxElement): string {
  if (element.kind === 'literal') return element.names.join('|');
  const [name, isOptional] =
    element.kind === 'flag' ? [`--${element.name}`, !element.required] : [element.name, element.optional];
  return isOptional ? `[${name}]` : `<${name}>`;
}

export function inherit(
  parent: Inheritance,
  syntax: Syntax,
  options: GroupOptions,
  { types, logger }: Registries,
): Inheritance {
  const {
    priority = parent.priority,
    errorHint = parent.errorHint,
    permissionPrefix = parent.permissionPrefix,
  } = options;
  const { requirements = [], middleware = [], onError = [], visibility, timeout, description } = options;
  if (!Number.isFinite(priority)) throw new DefinitionError(`A priority is a number, not ${priority}.`);
  if (!['usage', 'description'].includes(errorHint))
    throw new DefinitionError(`An errorHint is "usage" or "description", not "${errorHint}".`);
  for (const rule of asList(requirements, 'requirements')) validateRequirement(rule);
  if (asList(middleware, 'middleware').some((each) => typeof each !== 'function'))
    throw new DefinitionError('Middleware must be a function.');

  const own = compileParts(types, syntax, options, logger);
  const parts = [...parent.parts, ...own];
  const path = literalKeys(parts);
  const added = literalKeys(own);
  const rules = (typeof onError === 'function' ? [{ handle: onError }] : onError).map((rule) =>
    failureRule(rule, rule.handle, types),
  );
  return {
    parts,
    lineage: extendLineage(parent.lineage, { rule: options.permission, prefix: permissionPrefix, path, added }, logger),
    permissionPrefix,
    visibility:
      visibility === undefined ? parent.visibility : [...parent.visibility, compilePermission(visibility, logger)],
    requirements: compact([...parent.requirements, ...requirements]),
    middleware: compact([...parent.middleware, ...middleware]),
    failureRules: compact([...byNarrowness(rules), ...parent.failureRules]),
    descriptions:
      description === undefined
        ? parent.descriptions
        : new Map([...parent.descriptions, [path.length, joinLines(description)]]),
    errorHint,
    bareFlags: options.bareFlags ?? parent.bareFlags,
    priority,
    cooldown: declareCooldown(options.cooldown, path, added) ?? parent.cooldown,
    confirm: options.confirm ?? parent.confirm,
    timeout: timeout === undefined ? parent.timeout : requireDuration(timeout, 'timeout'),
    concurrency: options.concurrency === undefined ? parent.concurrency : compileConcurrency(options.concurrency),
    owner: options.owner ?? parent.owner,
  };
}

function literalKeys(parts: readonly Element[]): string[] {
  return parts.flatMap((part) => (part.kind === 'literal' ? part.key : []));
}
