import type { Registration } from '../../foundation/async/registration';
import type { ArgumentElement, ParameterOptions, SyntaxElement } from '../../language/syntax/elements';
import type { ArgumentType } from '../../language/types/argument-type';
import type { Handler } from '../../pipeline/actions/context';
import type { Source } from '../../world/sources/source';
import type { Definition } from './compile-command';
import type { CommandOptions } from './options';
import type { Merged } from './registry';

type With<Args, Name extends string, Value> = Merged<Args, Record<Name, Value>>;
type Defaulted<T> =
  { readonly defaultText: string } | { readonly defaultFrom: NonNullable<ParameterOptions<T>['defaultFrom']> };
type Described = Pick<ParameterOptions, 'description' | 'suggest' | 'range'>;
type Restricted = Described & Pick<ParameterOptions, 'permission'>;
type Short = Restricted & { readonly short?: string; readonly shortOnly?: boolean };

/** Declares a command from type objects. Each call gives a new builder, so one can be the start of several commands. */
export interface CommandBuilder<Args = unknown, From = Source> {
  /** A fixed word, with its other spellings. */
  literal(name: string, ...aliases: readonly string[]): CommandBuilder<Args, From>;
  /** A required argument. */
  argument<Name extends string, T>(
    name: Name,
    type: ArgumentType<T>,
    options?: Described,
  ): CommandBuilder<With<Args, Name, T>, From>;
  /** An argument that may be left out. Without a default its value is then `undefined`. */
  optional<Name extends string, T>(
    name: Name,
    type: ArgumentType<T>,
    options: Restricted & Defaulted<NoInfer<T>>,
  ): CommandBuilder<With<Args, Name, T>, From>;
  optional<Name extends string, T>(
    name: Name,
    type: ArgumentType<T>,
    options?: Restricted,
  ): CommandBuilder<With<Args, Name, T | undefined>, From>;
  /** Several values in one word, with commas between them. */
  commaList<Name extends string, T>(
    name: Name,
    type: ArgumentType<T>,
    options?: Described,
  ): CommandBuilder<With<Args, Name, T[]>, From>;
  /** The rest of the line, as one or more values. */
  list<Name extends string, T>(
    name: Name,
    type: ArgumentType<T>,
    options?: Described,
  ): CommandBuilder<With<Args, Name, T[]>, From>;
  /** A flag without a value: a switch, or a counter when repeatable. */
  switch<Name extends string>(
    name: Name,
    options: Short & { readonly repeatable: true },
  ): CommandBuilder<With<Args, Name, number>, From>;
  switch<Name extends string>(name: Name, options?: Short): CommandBuilder<With<Args, Name, boolean>, From>;
  /** A flag with a value. */
  flag<Name extends string, T>(
    name: Name,
    type: ArgumentType<T>,
    options: Short & { readonly repeatable: true; readonly required?: boolean },
  ): CommandBuilder<With<Args, Name, T[]>, From>;
  flag<Name extends string, T>(
    name: Name,
    type: ArgumentType<T>,
    options: Short & (Defaulted<NoInfer<T>> | { readonly required: true }),
  ): CommandBuilder<With<Args, Name, T>, From>;
  flag<Name extends string, T>(
    name: Name,
    type: ArgumentType<T>,
    options?: Short,
  ): CommandBuilder<With<Args, Name, T | undefined>, From>;
  /** Sets the command's options, such as its permission and cooldown. */
  options<Resolved = From>(options: CommandOptions<Args, Resolved>): CommandBuilder<Args, Resolved>;
  /** Registers the command. */
  handle(handler: Handler<Args, From>): Registration;
}

type Register = (syntax: readonly SyntaxElement[], options: Definition['options'], handler: Handler) => Registration;

export function builder(
  register: Register,
  elements: readonly SyntaxElement[],
  settings: Definition['options'],
): CommandBuilder {
  const plus = (element: SyntaxElement): CommandBuilder => builder(register, [...elements, element], settings);
  const parameter =
    (traits: Omit<ArgumentElement, 'name'> | { readonly kind: 'flag' }) =>
    (name: string, type: ArgumentType, options?: ParameterOptions) =>
      plus({ ...options, ...traits, name, type });
  return {
    literal: (...names: readonly string[]) => plus({ kind: 'literal', names }),
    argument: parameter({ kind: 'argument' }),
    optional: parameter({ kind: 'argument', optional: true }),
    commaList: parameter({ kind: 'argument', commaList: true }),
    list: parameter({ kind: 'argument', rest: true }),
    switch: (name: string, options?: ParameterOptions) => plus({ ...options, kind: 'flag', name }),
    flag: parameter({ kind: 'flag' }),
    options: (options: Definition['options']) => builder(register, elements, { ...settings, ...options }),
    handle: (handler: Handler) => register(elements, settings, handler),
  } as CommandBuilder;
}
