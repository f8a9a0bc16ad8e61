import type { CommandManager, Registration } from '@commandry/core';
import { ofKind } from '../declarations/declaration';
import { declarationsOf } from '../declarations/inheritance';
import { mistake, ownerName } from '../declarations/mistakes';
import { type InstanceContainer, Instances } from '../injection/instances';
import { flatten, readTree } from '../planning/class-tree';
import { Holdings } from './holdings';
import { registerClasses } from './register-classes';

/** Options of an {@link AnnotationParser}. */
export interface AnnotationParserOptions {
  /** Where instances come from. It is typedi's global container unless given. */
  readonly container?: InstanceContainer | undefined;
}

/** Registers what decorated classes declare. */
export class AnnotationParser {
  constructor(
    private readonly manager: CommandManager,
    private readonly options: AnnotationParserOptions = {},
  ) {}

  /**
   * Takes classes or instances, and registers all that they declare or, throwing a `DefinitionError`, nothing.
   * Disposing removes it all again and cancels its runs.
   */
  parse(...classes: object[]): Registration {
    const { manager } = this;
    const instances = new Instances(manager, this.options.container);
    const holdings = new Holdings('a class', manager.logger);
    holdings.add(instances);
    try {
      const roots = classes.map((target) => readTree(target, instances));
      const plugin = roots
        .flatMap(flatten)
        .find(({ decorated }) => ofKind(declarationsOf(decorated), 'plugin').length > 0);
      if (plugin)
        throw mistake(
          ownerName(plugin.type),
          'it is a @Plugin, whose hooks parse would skip. Load it with a PluginManager.',
        );
      holdings.add(registerClasses(roots, { manager, instances }));
      return holdings;
    } catch (error) {
      holdings.dispose();
      throw error;
    }
  }
}
