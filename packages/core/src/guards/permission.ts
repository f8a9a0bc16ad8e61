import { checkKeys } from '../definition/checks';
import { DefinitionError } from '../errors/errors';
import type { Wording } from '../messages/message';
import { hasSpace } from '../reading/words';
import type { Source } from '../sources/source';
import type { Logger } from '../text/logger';
import type { PermissionDefault, PermissionNode, PermissionOptions, PermissionRule } from './rules';

/** A permission rule, ready to ask. */
export interface Permission {
  allows(source: Source): boolean;
  readonly nodes: readonly PermissionNode[];
  readonly message: Wording | undefined;
}

const DEFAULTS: readonly PermissionDefault[] = ['everyone', 'operators', 'nobody'];

// An unverified name proves nothing, so such a source is never asked and is never an operator.
function byDefault(fallback: PermissionDefault, source: Source): boolean {
  return fallback === 'everyone' || (fallback === 'operators' && source.operator === true && source.verified !== false);
}

/** The first of its nodes that the source has set decides, and else the default. */
export class NodePermission implements Permission {
  constructor(
    /** The most specific first. */
    readonly names: readonly string[],
    readonly fallback: PermissionDefault,
    readonly message: Wording | undefined,
  ) {}

  get nodes(): PermissionNode[] {
    return this.names.map((node) => ({ node, default: this.fallback }));
  }

  allows(source: Source): boolean {
    if (source.verified !== false) {
      for (const name of this.names) {
        const held: unknown = source.hasPermission(name);
        if (held !== undefined) return held === true;
      }
    }
    return byDefault(this.fallback, source);
  }
}

export function toPermissionOptions(rule: PermissionRule): PermissionOptions {
  const options = typeof rule === 'string' ? { node: rule } : typeof rule === 'function' ? { test: rule } : rule;
  if (Array.isArray(options))
    throw new DefinitionError('Say what several permissions mean: { any: [...] } or { all: [...] }.');
  checkKeys(options, ['node', 'any', 'all', 'test', 'default', 'message'], 'permission');
  const { node, any, all, test, default: fallback = 'operators' } = options;
  if ([node, any, all, test].filter((kind) => kind !== undefined).length > 1) {
    throw new DefinitionError('A permission has only one of node, any, all and test. Nest them in { all: [...] }.');
  }
  if (node === '' || hasSpace(node ?? ''))
    throw new DefinitionError(`"${node ?? ''}" cannot be a permission node. Write one like "kit.give".`);
  if ((any ?? all)?.length === 0) throw new DefinitionError('A list of permissions cannot be empty.');
  if (!DEFAULTS.includes(fallback))
    throw new DefinitionError(`The default "${fallback}" must be one of ${DEFAULTS.join(', ')}.`);
  return options;
}

export function compilePermission(
  rule: PermissionRule,
  logger: Logger,
  inherited: PermissionDefault = 'operators',
): Permission {
  const { node, any, all, test, default: fallback = inherited, message } = toPermissionOptions(rule);
  if (test)
    return { nodes: [], message, allows: (source) => askSafely(test, source, logger) ?? byDefault(fallback, source) };
  const parts = (any ?? all)?.map((part) => compilePermission(part, logger, fallback));
  if (!parts) return new NodePermission(node === undefined ? [] : [node], fallback, message);
  return {
    nodes: parts.flatMap(({ nodes }) => nodes),
    message,
    allows: any
      ? (source) => parts.some((part) => part.allows(source))
      : (source) => parts.every((part) => part.allows(source)),
  };
}

function askSafely(test: (source: Source) => unknown, source: Source, logger: Logger): boolean | undefined {
  if (source.verified === false) return undefined;
  try {
    const answer = test(source);
    if (answer === undefined || typeof answer === 'boolean') return answer;
    if (answer instanceof Promise) answer.catch(() => undefined);
    logger.error('A permission function must return true, false or undefined at once. Use a requirement to wait.');
  } catch (cause) {
    logger.error('A permission function failed, so the permission was refused.', cause);
  }
  return false;
}
