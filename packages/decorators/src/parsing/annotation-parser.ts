import type { CommandManager, Registration } from '@commandry/core';
import type { InstanceContainer } from '../injection/instances';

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
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use, to keep importing fast
    const { parseClasses } = require('./parse-classes') as typeof import('./parse-classes');
    return parseClasses(classes, this.manager, this.options.container);
  }
}
