import { asList, checkKeys, defining } from '../../foundation/errors/checks';
import { DefinitionError } from '../../foundation/errors/errors';
import type { Logger } from '../../foundation/text/logger';
import { didYouMean } from '../../foundation/text/nearest';
import type { ParameterOptions, SyntaxElement } from '../../language/syntax/elements';
import { Literal } from '../../language/syntax/literal';
import { Parameter } from '../../language/syntax/parameter';
import { parseSyntax } from '../../language/syntax/parse-syntax';
import type { Element } from '../../language/syntax/pattern';
import type { Types } from '../../language/types/type-registry';
import { compilePermission } from '../../world/permissions/permission';
import type { SharedOptions } from './options';

/** A syntax string, or the same as data. */
export type Syntax = string | readonly SyntaxElement[];

const PARAMETER_OPTIONS: readonly (keyof ParameterOptions)[] = [
  'description',
  'suggest',
  'range',
  'defaultText',
  'defaultFrom',
  'permission',
];

/** The literals, arguments and flags of one syntax, with its options' aliases and `args` applied. */
export function compileParts(
  types: Types,
  syntax: Syntax,
  { aliases = [], args = {} }: SharedOptions,
  logger: Logger,
): Element[] {
  const elements = typeof syntax === 'string' ? parseSyntax(syntax) : asList(syntax, 'syntax');
  const names = elements.flatMap((element) => (element.kind === 'literal' ? [] : element.name));
  const stray = Object.keys(args).find((name) => !names.includes(name));
  if (stray !== undefined)
    throw new DefinitionError(
      `The option "args" names "${stray}", which the syntax does not. ${didYouMean(stray, names)}`,
    );
  const firstLiteral = elements.find(({ kind }) => kind === 'literal');
  if (asList(aliases, 'aliases').length > 0 && !firstLiteral)
    throw new DefinitionError('Aliases need a literal in the same syntax to stand for.');

  return elements.map((element) => {
    if (element.kind === 'literal')
      return new Literal(element === firstLiteral ? [...element.names, ...aliases] : element.names);
    return defining(
      () => (element.kind === 'flag' ? `--${element.name}` : `<${element.name}>`),
      () => {
        const extra = Object.hasOwn(args, element.name) ? (args[element.name] ?? {}) : {};
        checkKeys(extra, PARAMETER_OPTIONS, 'argument');
        const declared = { ...element, ...extra };
        const permission =
          declared.permission === undefined ? undefined : compilePermission(declared.permission, logger);
        return new Parameter(declared, types, permission);
      },
    );
  });
}
