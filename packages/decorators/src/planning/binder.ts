import { type Class, nearest } from '@commandry/core';
import type { Marks, MemberKey } from '../declarations/declaration';
import { readFields, type Signature } from '../declarations/inheritance';
import { EMIT_METADATA, mistake, ownerName } from '../declarations/mistakes';
import type { ValueDecorator } from '../declarations/options';
import { marksOf } from '../declarations/recorder';
import { knownClass, type Receiver, type Services } from './receiver';
import type { Draft, Slot } from './slot';
import { settleOptions } from './value-options';
import { settleType } from './value-type';

/** Where a parameter's or a field's value comes from at each run. */
export type Binding =
  | { readonly kind: 'value'; readonly name: string }
  | { readonly kind: 'context' }
  | {
      readonly kind: 'object';
      readonly type: new () => object;
      readonly fields: readonly (readonly [MemberKey, Binding])[];
    };

const ROLES = ['Arg', 'Flag', 'Context', 'Args'] as const;

/** Matches the parameters of one method with the arguments and flags of one command. */
export class Binder {
  private readonly taken = new Set<Slot>();

  constructor(
    private readonly draft: Draft,
    /** The syntaxes of the classes around it, the innermost last. */
    private readonly parents: readonly Draft[],
    private readonly services: Services,
  ) {}

  /** A binding for each parameter after the source. */
  bindMethod(owner: string, signature: Signature, takes: readonly ValueDecorator[] = []): Binding[] {
    const { written, reflected, standard } = signature;
    const marks = new Map(signature.marks);
    takes.forEach((decorator, offset) => {
      const index = 1 + this.draft.written.length + offset;
      if (marks.has(index))
        throw mistake(`${owner}, parameter ${index + 1}`, 'it has a decorator and is in "takes" too. Remove one.');
      marks.set(index, marksOf(decorator));
    });
    if (marks.has(0)) {
      throw mistake(
        `${owner}, parameter 1`,
        'the first parameter is the source, and takes no decorator. Put "source: Source" before it.',
      );
    }
    // A class's bare command has no syntax of its own, so it takes the class's arguments in order.
    const inOrder = this.draft.elements.length === 0 ? (this.parents.at(-1)?.written ?? []) : this.draft.written;
    const rest = written.findIndex((parameter) => parameter.rest);
    const count = Math.max(
      rest < 0 ? Math.max(written.length, reflected?.length ?? 0) : Math.max(rest, 1 + inOrder.length),
      ...[...marks.keys()].map((index) => index + 1),
    );
    return Array.from({ length: count - 1 }, (_, position) => {
      const index = position + 1;
      const name = written[index]?.name;
      const receiver: Receiver = {
        where: `${owner}, parameter ${index + 1}${name ? ` (${name})` : ''}`,
        marks: marks.get(index) ?? {},
        reflected: knownClass(reflected?.[index]),
        hasMetadata: reflected !== undefined,
        hasDefault: written[index]?.hasDefault ?? false,
        checked: standard && !marks.has(index),
      };
      return this.bind(receiver, inOrder[position], []);
    });
  }

  private bind(receiver: Receiver, inOrder: Slot | undefined, filling: readonly Class[]): Binding {
    const { marks, where } = receiver;
    const [role, second] = ROLES.filter((name) => name in marks);
    const clash = role === 'Context' || role === 'Args' ? Object.keys(marks).find((name) => name !== role) : second;
    if (role && clash) throw mistake(where, `it has both @${role} and @${clash}. Remove one.`);
    if (marks.Context) return { kind: 'context' };
    if (marks.Args) return this.bindObject(receiver, marks.Args.type ?? receiver.reflected, filling);

    const slot = role ? this.findOrAdd(marks, where) : inOrder;
    if (!slot) {
      throw mistake(
        where,
        'nothing fills it. Name it in the syntax, or mark it with @Arg, @Flag, @Context or @Args (under standard decorators, in the "takes" option).',
      );
    }
    if (this.taken.has(slot)) {
      throw mistake(
        where,
        `${slot.label} is taken twice. After the source, take what the syntax names once and in its order.`,
      );
    }
    this.taken.add(slot);
    settleOptions(slot, receiver, this.services, !this.draft.slots.includes(slot));
    settleType(slot, receiver, this.services);
    return { kind: 'value', name: slot.element.name };
  }

  private findOrAdd({ Arg, Flag }: Marks, where: string): Slot {
    const [kind, decorator, name] = Flag
      ? (['flag', 'Flag', Flag.name] as const)
      : (['argument', 'Arg', Arg?.name] as const);
    if (typeof name !== 'string' || name.startsWith('-')) {
      throw mistake(where, `@${decorator} needs a name without dashes, as in @${decorator}('limit').`);
    }
    const known = [this.draft, ...this.parents].flatMap(({ slots }) => slots);
    const found = known.find(({ element }) => element.name === name);
    if (found && found.element.kind !== kind) {
      throw mistake(
        where,
        `${found.label} is not what @${decorator} takes. Use ${Flag ? '@Arg' : '@Flag'}, or another name.`,
      );
    }
    if (found) return found;
    if (Flag || this.draft.written.every(({ element }) => element.kind === 'flag'))
      return this.draft.add({ kind, name });
    const names = known.filter(({ element }) => element.kind === 'argument').map(({ element }) => element.name);
    const near = nearest(name, names);
    const mend = near ? `Did you mean '${near}'?` : `Add it to the syntax, or use one of: ${names.join(', ')}.`;
    throw mistake(where, `@Arg('${name}') matches no argument. ${mend}`);
  }

  private bindObject({ where }: Receiver, type: Class | undefined, filling: readonly Class[]): Binding {
    if (!type)
      throw mistake(
        where,
        `the class for @Args is unknown. Name it, as in @Args(Options), or annotate it with a class and ${EMIT_METADATA}.`,
      );
    if (filling.includes(type)) throw mistake(where, `${type.name} contains itself. Remove this field.`);
    const marked = readFields(type);
    if (marked.size === 0)
      throw mistake(where, `${type.name} has no decorated field. Mark its fields with @Arg or @Flag.`);
    if (type.length > 0)
      throw mistake(
        where,
        `${type.name} is made anew for each run, so its constructor can take nothing. Remove its parameters.`,
      );
    const concrete = type as new () => Record<MemberKey, unknown>;
    const blank = new concrete();
    const fields = [...marked].map(([key, marks]) => {
      const reflected: unknown = Reflect.getMetadata('design:type', blank, key);
      const receiver: Receiver = {
        where: `${where}, field ${ownerName(type, key)}`,
        marks,
        reflected: knownClass(reflected),
        hasMetadata: reflected !== undefined,
        hasDefault: blank[key] !== undefined,
        checked: false,
      };
      return [key, this.bind(receiver, undefined, [...filling, type])] as const;
    });
    return { kind: 'object', type: concrete, fields };
  }
}
