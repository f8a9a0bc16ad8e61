import { traitsOf } from '../types/traits';
import type { Parameter } from './parameter';
import type { Pattern } from './pattern';

/** The parameters of a command that can be read straight through when no flag is typed. */
export interface PlainForm {
  readonly parameters: readonly Parameter[];
  readonly hasFlags: boolean;
}

const MAX_SHARED = 1024;

/** Commands with the same parameters share one form, which then stays in the processor's cache however many there are. */
export class PlainForms {
  private readonly shared = new Map<string, PlainForm>();

  of({ parameters, flags, literals, depth, unsettled, rest }: Pattern): PlainForm | undefined {
    if (rest || depth < literals.length || unsettled.length > 0 || !parameters.every(({ convert }) => convert))
      return undefined;
    const key = JSON.stringify(
      parameters.map(({ name, signature, declared, type }) => [
        name,
        signature,
        declared.defaultText,
        traitsOf(type).id,
      ]),
    );
    if (this.shared.size >= MAX_SHARED) this.shared.clear();
    const form = this.shared.get(key) ?? { parameters, hasFlags: flags.length > 0 };
    this.shared.set(key, form);
    return form;
  }
}
