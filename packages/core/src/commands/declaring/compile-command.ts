import { checkKeys } from '../../foundation/errors/checks';
import { DefinitionError } from '../../foundation/errors/errors';
import { say } from '../../foundation/messages/catalogue';
import { Parameter } from '../../language/syntax/parameter';
import { compact, Pattern } from '../../language/syntax/pattern';
import type { Redirect } from '../../language/tree/route';
import { types } from '../../language/types/core-types';
import type { Command } from '../../pipeline/actions/action';
import type { Handler } from '../../pipeline/actions/context';
import { compileCooldown } from '../../pipeline/guards/cooldown';
import { allPermissions } from '../../world/permissions/permission-lineage';
import type { Syntax } from './compile-parts';
import { inherit, type Inheritance, type Registries, SHARED_OPTIONS } from './inheritance';
import type { CommandOptions } from './options';

/** A command as its author gave it. */
export interface Definition {
  readonly syntax: Syntax;
  readonly options: CommandOptions<Record<string, unknown>, unknown>;
  readonly handler: Handler;
  readonly redirect?: Redirect;
  readonly forwards?: boolean;
}

const COMMAND_OPTIONS = [...SHARED_OPTIONS, 'source', 'usage'];
const REST_OF_LINE = {
  kind: 'argument',
  name: 'command',
  type: { ...types.greedy, expected: say('type.command') },
} as const;

/** Works out all that can be known of a command before a line arrives. */
export function compileCommand(
  parent: Inheritance,
  definition: Definition,
  order: number,
  registries: Registries,
): Command {
  const { types, resolvers, logger } = registries;
  const { syntax, options, handler, redirect, forwards = redirect !== undefined } = definition;
  if (typeof handler !== 'function') throw new DefinitionError('The last parameter must be the handler, a function.');
  checkKeys(options, COMMAND_OPTIONS, 'command');
  const own = inherit(parent, syntax, options, registries);
  const pattern = new Pattern(own.parts, redirect && new Parameter(REST_OF_LINE, types), own.bareFlags);
  return {
    pattern,
    resolver: options.source === undefined ? undefined : resolvers.require(options.source),
    permissions: compact(allPermissions(own.lineage)),
    action: {
      stages: 0,
      disposed: false,
      forwards,
      concurrency: own.concurrency,
      handler,
      middleware: own.middleware,
      requirements: own.requirements,
      cooldown: own.cooldown === undefined ? undefined : compileCooldown(own.cooldown, pattern, types, logger),
      confirm: own.confirm,
      timeout: own.timeout,
      failureRules: own.failureRules,
      info: undefined,
    },
    priority: own.priority,
    order,
    visibility: own.visibility,
    redirect,
    descriptions: own.descriptions,
    groupDescriptions: parent.descriptions,
    usage: options.usage ?? pattern.usage(),
    isUsageWritten: options.usage !== undefined,
    errorHint: own.errorHint,
    owner: own.owner,
  };
}
