import type { Engine } from '../engine';
import { DefinitionError } from '../errors/errors';
import type { ArgumentElement, FlagElement, ParameterOptions, SyntaxElement } from '../syntax/elements';
import { parseSyntax } from '../syntax/parse-syntax';
import { mendName } from '../text/nearest';
import { Literal } from '../tree/literal';
import { Parameter } from '../tree/parameter';
import type { Element } from '../tree/pattern';
import { isCoreName } from '../types/type-registry';
import { asList, checkKeys, defining } from './checks';
import type { SharedOptions } from './options';

/** A syntax string, or the same as data. */
export type Syntax = string | readonly SyntaxElement[];

const PARAMETER_OPTIONS: readonly (keyof ParameterOptions)[] = [
  'description',
  'suggest',
  'range',
  'defaultText',
  'defaultFrom',
];

/** The literals, arguments and flags of one syntax, with its options' aliases and `args` applied. */
export function compileParts(engine: Engine, syntax: Syntax, { aliases = [], args = {} }: SharedOptions): Element[] {
  const elements = typeof syntax === 'string' ? parseSyntax(syntax) : asList(syntax, 'syntax');
  const names = elements.flatMap((element) => (element.kind === 'literal' ? [] : element.name));
  const stray = Object.keys(args).find((name) => !names.includes(name));
  if (stray !== undefined)
    throw new DefinitionError(
      `The option "args" names "${stray}", which the syntax does not. ${mendName(stray, names)}`,
    );
  const firstLiteral = elements.find(({ kind }) => kind === 'literal');
  if (asList(aliases, 'aliases').length > 0 && !firstLiteral)
    throw new DefinitionError('Aliases need a literal in the same syntax to stand for.');

  return elements.map((element) => {
    if (element.kind === 'literal')
      return compileLiteral(engine, element === firstLiteral ? [...element.names, ...aliases] : element.names);
    return defining(
      () => (element.kind === 'flag' ? `--${element.name}` : `<${element.name}>`),
      () => {
        const extra = Object.hasOwn(args, element.name) ? (args[element.name] ?? {}) : {};
        checkKeys(extra, PARAMETER_OPTIONS, 'argument');
        return compileParameter(engine, { ...element, ...extra });
      },
    );
  });
}

function compileLiteral({ literals }: Engine, names: readonly string[]): Literal {
  return literals.share(JSON.stringify(names), () => new Literal(names));
}

/** One that is nothing but text and a core type is the same wherever it is declared. */
function compileParameter({ parameters, types }: Engine, declared: ArgumentElement | FlagElement): Parameter {
  const { type, range, description, suggest, defaultFrom } = declared;
  const make = (): Parameter => new Parameter(declared, types);
  const isPlain = (type === undefined || isCoreName(type)) && (description ?? suggest ?? defaultFrom) === undefined;
  const bounds = [range?.min, range?.max].map((bound) => `${typeof bound} ${bound ?? ''}`);
  return isPlain ? parameters.share(JSON.stringify({ ...declared, range: bounds }), make) : make();
}
