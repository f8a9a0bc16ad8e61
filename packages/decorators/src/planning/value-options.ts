import type { Suggestions } from '@commandry/core';
import { mistake } from '../declarations/mistakes';
import type { SuggestionProvider } from '../declarations/options';
import { isClassWith, type Receiver, type Services } from './receiver';
import type { Slot } from './slot';

type Changes = Parameters<Slot['update']>[0];

function suggestionsOf({ marks, where }: Receiver, { instances }: Services): Suggestions | undefined {
  if (!isClassWith('suggest', marks.Suggest)) return marks.Suggest;
  const provider = instances.get(marks.Suggest) as Partial<SuggestionProvider>;
  if (!provider.suggest) throw mistake(where, `${marks.Suggest.name} has no suggest(request) method. Add one.`);
  return provider.suggest.bind(provider);
}

function stated(receiver: Receiver, services: Services): Changes {
  const { Arg, Flag, Range } = receiver.marks;
  const { description, default: fallback } = Arg ?? Flag ?? {};
  const changes: Changes = {
    description,
    range: Range,
    suggest: suggestionsOf(receiver, services),
    ...(typeof fallback === 'function' ? { defaultFrom: fallback } : { defaultText: fallback?.toString() }),
    optional: Arg?.optional ?? (Arg && fallback !== undefined ? true : undefined),
    short: Flag?.short,
    required: Flag?.required,
    repeatable: Flag?.repeatable,
  };
  return Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
}

/** Adds to a slot what the decorators of its parameter say, other than the type. */
export function settleOptions(slot: Slot, receiver: Receiver, services: Services, inherited: boolean): void {
  const { where, marks } = receiver;
  const changes = stated(receiver, services);
  if (inherited && (marks.Greedy || Object.keys(changes).length > 0)) {
    throw mistake(
      where,
      `${slot.label} is shared by the class that declares it. Give its options there, in the syntax or in "args".`,
    );
  }
  const written = slot.element as Changes;
  for (const key of ['optional', 'required', 'repeatable'] as const) {
    if (!slot.written || changes[key] === undefined || changes[key] === (written[key] ?? false)) continue;
    const brackets = key === 'optional' ? ' An optional, or one with a default, is written in [square brackets].' : '';
    throw mistake(
      where,
      `the syntax and the decorator disagree on whether ${slot.label} is ${key}. Say it in the syntax.${brackets}`,
    );
  }
  const twice =
    (changes.range && written.range && 'range') ??
    (changes.short && written.short && changes.short !== written.short ? 'short name' : undefined) ??
    (written.defaultText !== undefined && (changes.defaultText ?? changes.defaultFrom) !== undefined
      ? 'default'
      : undefined);
  if (twice) throw mistake(where, `the syntax already gives ${slot.label} a ${twice}. Remove one of the two.`);
  const optionalByDefault = !slot.written && slot.element.kind === 'argument' && receiver.hasDefault;
  slot.update({ ...(optionalByDefault && { optional: true }), ...changes });
}
