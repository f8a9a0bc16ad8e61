import type { ManagerEvents, Registration } from '@commandry/core';
import type { DecoratedTarget } from '../declarations/declaration';
import { declaring, type ExtensionDecorator, type MethodLevelDecorator } from '../declarations/recorder';

/**
 * Makes a decorator for a class or a method. `parse` calls `register`, and disposes of what it returns with the class.
 * A `DefinitionError` from it is prefixed with the owner; anything thrown undoes the whole parse.
 *
 * @example
 * const Around = () => defineDecorator('Around', ({ manager, method }) => method && manager.use(method));
 */
export function defineDecorator(
  name: string,
  register: (target: DecoratedTarget) => Registration | undefined,
): ExtensionDecorator {
  return declaring(['class', 'method'], { kind: 'extension', decorator: name, register });
}

/**
 * Makes one decorator of several, as if they were written in this order.
 *
 * @example
 * const Dangerous = () => combineDecorators(Permission('admin'), Confirm());
 */
export function combineDecorators<Decorator extends (...args: never[]) => unknown>(
  ...decorators: Decorator[]
): Decorator {
  const combined = (...site: never[]): void => {
    for (const decorator of decorators.toReversed()) decorator(...site);
  };
  return combined as Decorator;
}

/** The method listens for one of the manager's events, for as long as its class is registered. */
export function On<Name extends keyof ManagerEvents>(
  event: Name,
): MethodLevelDecorator<(event: ManagerEvents[Name]) => unknown> {
  const register = ({ manager, method, owner }: DecoratedTarget): Registration =>
    manager.on(event, async (payload) => {
      try {
        await method?.(payload);
      } catch (cause) {
        manager.logger.error(`${owner} failed on "${event}".`, cause);
      }
    });
  return declaring(['method'], { kind: 'extension', decorator: 'On', register });
}
