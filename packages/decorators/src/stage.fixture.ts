import { CommandManager, DefinitionError, type Source } from '@commandry/core';
import { ManualClock, RecordingLogger, RecordingSource } from '@commandry/core/testing';
import { AnnotationParser, PluginManager } from './index';

export class Account {
  constructor(readonly holder: string) {}
}

export class Town {
  constructor(readonly name: string) {}
}

/** A manager with what tests need around it. */
export function stage(options: ConstructorParameters<typeof CommandManager>[0] = {}) {
  const clock = new ManualClock();
  const logger = new RecordingLogger();
  const manager = new CommandManager({ clock, logger, help: false, ...options });
  manager.types.register('town', { valueClass: Town, parse: (input) => new Town(input.word()), suggest: ['Oslo'] });
  const parser = new AnnotationParser(manager);
  const steve = new RecordingSource();
  return {
    clock,
    logger,
    manager,
    steve,
    plugins: new PluginManager(manager),
    parse: (...classes: object[]) => parser.parse(...classes),
    paths: () =>
      manager
        .commands()
        .map(({ path }) => path)
        .sort(),
    withAccounts: () => manager.sources.register(Account, (source) => new Account(source.name)),
    /** The handler's value, or the error's code in angle brackets. */
    async run(line: string, source: Source = steve) {
      const result = await manager.execute(source, line);
      return result.ok ? result.value : `<${result.error.code}>`;
    },
    async complete(line: string, source: Source = steve) {
      return (await manager.complete(source, line)).suggestions.map(({ text }) => text);
    },
    /** The message of the definition error, which must have registered nothing. */
    refusal(...classes: object[]) {
      const before = manager.commands().length;
      try {
        parser.parse(...classes);
      } catch (error) {
        if (error instanceof DefinitionError && manager.commands().length === before) return error.message;
        throw error;
      }
      throw new Error('The class was accepted.');
    },
  };
}

export const holding = (...permissions: string[]) => new RecordingSource({ name: 'Alex', permissions });

/** Makes a class look as esbuild leaves it. */
export function withoutMetadata<T extends { prototype: object }>(type: T): T {
  Reflect.deleteMetadata('design:paramtypes', type);
  for (const key of Object.getOwnPropertyNames(type.prototype))
    Reflect.deleteMetadata('design:paramtypes', type.prototype, key);
  return type;
}

/** A promise to settle by hand. */
export function gate() {
  let open!: () => void;
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { open, opened };
}
