import { type ArgumentElement, type FlagElement, parseSyntax, type SyntaxElement } from '@commandry/core';

export type ValueElement = ArgumentElement | FlagElement;

/** An argument or a flag while its command is being planned. Parameters add what the syntax leaves open. */
export class Slot {
  /** Whether the syntax says what its value is. */
  readonly typed: boolean;

  constructor(
    public element: ValueElement,
    /** Whether a syntax string names it, rather than a decorator alone. */
    readonly written: boolean,
  ) {
    this.typed = written && (element.kind === 'flag' || element.type !== undefined || element.rest === true);
  }

  get label(): string {
    return this.element.kind === 'flag' ? `--${this.element.name}` : `<${this.element.name}>`;
  }

  update(changes: Partial<Omit<ArgumentElement, 'kind'> & Omit<FlagElement, 'kind'>>): void {
    this.element = { ...this.element, ...changes };
  }
}

/** A syntax string, open to additions. */
export class Draft {
  private readonly parts: (SyntaxElement | Slot)[];
  /** What the syntax names, in its order. */
  readonly written: readonly Slot[];

  constructor(syntax: string) {
    this.parts = parseSyntax(syntax).map((element) => (element.kind === 'literal' ? element : new Slot(element, true)));
    this.written = this.slots;
  }

  get slots(): Slot[] {
    return this.parts.filter((part) => part instanceof Slot);
  }

  get elements(): SyntaxElement[] {
    return this.parts.map((part) => (part instanceof Slot ? part.element : part));
  }

  /** The main literals. */
  get words(): string[] {
    return this.elements.flatMap((element) => (element.kind === 'literal' ? element.names.slice(0, 1) : []));
  }

  add(element: ValueElement): Slot {
    const slot = new Slot(element, false);
    const lastNonFlag = this.elements.findLastIndex(({ kind }) => kind !== 'flag');
    this.parts.splice(element.kind === 'flag' ? this.parts.length : lastNonFlag + 1, 0, slot);
    return slot;
  }
}
