import type { Arguments, CommandContext, Handler } from '@commandry/core';
import type { MemberKey, Method } from '../declarations/declaration';
import type { Binding } from './binder';

type Read = (args: Arguments, context: CommandContext) => unknown;

function reader(binding: Binding): Read {
  if (binding.kind === 'context') return (_args, context) => context;
  if (binding.kind === 'value') return (args) => args[binding.name];
  const { type } = binding;
  const fields = binding.fields.map(([key, field]) => ({ key, read: reader(field) }));
  return (args, context) => {
    const object = new type() as Record<MemberKey, unknown>;
    for (const { key, read } of fields) {
      const value = read(args, context);
      // An absent optional leaves the field's own default in place.
      if (value !== undefined) object[key] = value;
    }
    return object;
  };
}

const nothing: Read = () => undefined;

/** Makes the handler that calls a bound method. Up to five values, a run allocates nothing. */
export function invoker(method: Method, bindings: readonly Binding[]): Handler<Arguments, unknown> {
  const readers = bindings.map(reader);
  const [a = nothing, b = nothing, c = nothing, d = nothing, e = nothing] = readers;
  switch (readers.length) {
    case 0:
      return (source) => method(source);
    case 1:
      return (source, args, run) => method(source, a(args, run));
    case 2:
      return (source, args, run) => method(source, a(args, run), b(args, run));
    case 3:
      return (source, args, run) => method(source, a(args, run), b(args, run), c(args, run));
    case 4:
      return (source, args, run) => method(source, a(args, run), b(args, run), c(args, run), d(args, run));
    case 5:
      return (source, args, run) =>
        method(source, a(args, run), b(args, run), c(args, run), d(args, run), e(args, run));
    default:
      return (source, args, run) => method(source, ...readers.map((read) => read(args, run)));
  }
}
