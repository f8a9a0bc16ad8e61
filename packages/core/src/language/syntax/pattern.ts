import { DefinitionError } from '../../foundation/errors/errors';
import type { Source } from '../../world/sources/source';
import { bareFlagAt, endsFlags, type FlagWord, flagWordAt, isDash } from '../reading/flag-words';
import type { Line } from '../reading/line';
import type { FlagSyntax } from '../types/input';
import { RANK } from '../types/traits';
import type { Literal } from './literal';
import type { Parameter } from './parameter';

export type Element = Literal | Parameter;

/** Beyond this many ways to spell a command's first literals, the rest are matched outside the tree. */
const MAX_TREE_PATHS = 64;

/** The words that a command accepts. */
export class Pattern implements FlagSyntax {
  /** Literals and arguments in order. */
  readonly elements: readonly Element[];
  readonly literals: readonly Literal[];
  readonly flags: readonly Parameter[];
  /** The arguments and flags that a handler gets. */
  readonly parameters: readonly Parameter[];
  /** How many leading literals the tree holds. */
  readonly depth: number;
  /** The index of the first element after the last literal, from where flags may stand. */
  readonly flagsFrom: number;
  /** The parameters whose value is worked out after matching: lists, and defaults that are not fixed. */
  readonly unsettled: readonly Parameter[];
  /** Whether a failure to match it may be a mistake that no wider overload should hide: it has a subcommand or a duration. */
  readonly claimsWords: boolean;
  /** The parameters that have a permission of their own. */
  readonly restricted: readonly Parameter[];

  /** `rest` takes what a redirect hands on. With `bareFlags`, `name:value` and `name=value` are flags too. */
  constructor(
    parts: readonly Element[],
    readonly rest?: Parameter,
    readonly bareFlags = false,
  ) {
    this.literals = compact(parts.filter((part) => part.kind === 'literal'));
    this.parameters = compact(parts.filter((part) => part.kind !== 'literal'));
    this.flags = compact(this.parameters.filter(({ kind }) => kind === 'flag'));
    this.elements = compact([...parts.filter(({ kind }) => kind !== 'flag'), ...(rest ? [rest] : [])]);
    this.flagsFrom = this.elements.findLastIndex(({ kind }) => kind === 'literal') + 1;
    this.unsettled = compact(
      this.parameters.filter((each) => each.computesDefault || (each.repeats && !each.isSwitch)),
    );
    this.restricted = compact(this.parameters.filter(({ permission }) => permission));
    this.claimsWords = this.literals.length > 1 || this.parameters.some(({ isDuration }) => isDuration);
    let paths = 1;
    const firstOutside = this.elements.findIndex(
      (element, index) =>
        element.kind !== 'literal' || ((paths *= element.spellings.size) > MAX_TREE_PATHS && index > 0),
    );
    this.depth = firstOutside < 0 ? this.elements.length : firstOutside;
    this.validate();
  }

  get path(): string {
    return this.literals.map(({ name }) => name).join(' ');
  }

  /** The path, folded. */
  get key(): string {
    return this.literals.map(({ key }) => key).join(' ');
  }

  /** Without the parameters that are closed to `reader`, if one is given. */
  usage(reader?: Source): string {
    const shown = [...this.elements, ...this.flags].filter(
      (each) => !reader || each.kind === 'literal' || each.isOpenTo(reader),
    );
    return shown.map(usageOf).join(' ');
  }

  /** The same for patterns that accept the same words after their place in the tree. */
  get shape(): string {
    const words = this.elements.slice(this.depth).map((each) => (each.kind === 'literal' ? each.key : each.signature));
    return JSON.stringify([words, this.flags.map(({ signature }) => signature).sort()]);
  }

  /** The word at `start`, if it is written as a flag: with dashes, declared or not, or bare and declared. */
  flagAt(line: Line, start: number): FlagWord | undefined {
    if (isDash(line.text.charCodeAt(start))) return flagWordAt(line, start);
    const word = this.bareFlags ? bareFlagAt(line, start) : undefined;
    const flag = word && this.flags.find(({ long, short }) => long === word.name || short === word.name);
    return word && flag && { ...word, long: flag.long === word.name };
  }

  isFlagAt(line: Line, start: number): boolean {
    return this.flagAt(line, start) !== undefined || endsFlags(line, start);
  }

  /** Where to go on when the optional at `index` is passed over: the next required argument or literal, or -1. */
  nextRequired(index: number): number {
    for (let next = index + 1; next < this.elements.length; next++) {
      const element = this.elements[next];
      if (element?.kind === 'literal' || element?.optional === false) return next;
    }
    return -1;
  }

  private validate(): void {
    if (this.elements[0]?.kind !== 'literal')
      throw new DefinitionError('A command starts with a literal, as in "give <item>".');
    const open = this.elements.slice(0, -1).find((each) => each.kind !== 'literal' && (each.greedy || each.repeats));
    if (open) throw new DefinitionError(`<${open.name}> takes the rest of the line, so it must come last.`);
    const name = firstRepeat(this.parameters.map((each) => each.name));
    if (name !== undefined) throw new DefinitionError(`The name "${name}" is used twice. Rename one.`);
    const short = firstRepeat(this.flags.flatMap((each) => each.short ?? []));
    if (short !== undefined) throw new DefinitionError(`Two flags have the short name -${short}. Change one.`);
  }
}

const NONE: readonly never[] = [];

/** A list as `filter` makes it keeps room for sixteen more, which adds up over thousands of commands. */
export function compact<T>(list: readonly T[]): readonly T[] {
  return list.length === 0 ? NONE : list.slice();
}

function firstRepeat(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(name).size);
}

export function usageOf(element: Element): string {
  if (element.kind === 'literal') return element.name;
  const { name, label, kind, isSwitch, optional } = element;
  const dots = element.repeats || element.greedy ? '...' : '';
  const value = element.isCommaList ? `${name},...` : name;
  const body = kind === 'argument' ? value : isSwitch ? label : `${label} <${value}>`;
  if (optional) return `[${body}${dots}]`;
  return kind === 'argument' ? `<${body}${dots}>` : `${body}${dots}`;
}

/** Greedy text, or a list of words. */
export function takesAnyText(element: Element): boolean {
  return element.kind === 'argument' && (element.greedy || element.repeats) && element.rank >= RANK.word;
}
