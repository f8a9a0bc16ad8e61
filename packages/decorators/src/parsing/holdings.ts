import type { Logger, Registration } from '@commandry/core';

/** Registrations that go together, the newest first. One that fails to go is logged, and the others still do. */
export class Holdings implements Registration {
  private held: Registration[] | undefined = [];

  constructor(
    private readonly owner: string,
    private readonly logger: Logger,
  ) {}

  /** What is added too late goes at once. */
  add(registration: Registration): void {
    if (this.held) this.held.push(registration);
    else this.release(registration);
  }

  dispose(): void {
    const { held = [] } = this;
    this.held = undefined;
    for (const registration of held.reverse()) this.release(registration);
  }

  private release(registration: Registration): void {
    try {
      registration.dispose();
    } catch (cause) {
      this.logger.error(`Something that ${this.owner} registered could not be removed.`, cause);
    }
  }
}
