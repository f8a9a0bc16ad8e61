import {
  type ArgumentType,
  type Class,
  DefinitionError,
  type MaybePromise,
  type Registration,
  type Source,
  type SourceKey,
  type SourceResolverOptions,
} from '@commandry/core';
import type { DecoratedTarget } from '../declarations/declaration';
import { declaring, type MethodLevelDecorator } from '../declarations/recorder';

type Resolve<T> = (source: Source) => MaybePromise<T | undefined>;
type DecoratorFor<Instance> = (target: Class<Instance>, context?: ClassDecoratorContext) => void;

/** Registers the class's instance as an argument type, under a name or a class, before any command of the same parse. */
export function ProvidesType(key: string | Class): DecoratorFor<ArgumentType> {
  const register = ({ manager, instance }: DecoratedTarget): Registration => {
    if (!('parse' in instance)) throw new DefinitionError('@ProvidesType needs a parse(input) method. Add one.');
    return manager.types.register(key, instance as ArgumentType);
  };
  return declaring(['class'], { kind: 'provider', decorator: 'ProvidesType', register });
}

/** Registers the method, or a class's `resolve`, as a source resolver, before any command of the same parse. */
export function ProvidesSource<T>(
  key: SourceKey<T>,
  options?: SourceResolverOptions,
): MethodLevelDecorator<Resolve<T>> & DecoratorFor<{ resolve: Resolve<T> }> {
  const register = ({ manager, instance, method }: DecoratedTarget): Registration => {
    const resolve = method ?? (instance as { resolve?: Resolve<T> }).resolve?.bind(instance);
    if (!resolve) throw new DefinitionError('@ProvidesSource on a class needs a resolve(source) method. Add one.');
    return manager.sources.register(key, resolve as Resolve<T>, options);
  };
  return declaring(['class', 'method'], { kind: 'provider', decorator: 'ProvidesSource', register });
}
