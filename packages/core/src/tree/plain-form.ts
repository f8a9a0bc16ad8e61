import { traitsOf } from '../types/traits';
import type { Parameter } from './parameter';
import type { Pattern } from './pattern';
import type { Pool } from './pool';

/** The parameters of a command that can be read straight through when no flag is typed. */
export interface PlainForm {
  readonly parameters: readonly Parameter[];
  readonly hasFlags: boolean;
}

export function plainFormOf(
  { parameters, flags, literals, depth, unsettled, rest }: Pattern,
  pool: Pool<PlainForm>,
): PlainForm | undefined {
  if (rest || depth < literals.length || unsettled.length > 0 || !parameters.every(({ convert }) => convert))
    return undefined;
  const key = parameters.map(({ name, signature, declared, type }) => [
    name,
    signature,
    declared.defaultText,
    traitsOf(type).id,
  ]);
  return pool.share(JSON.stringify(key), () => ({ parameters, hasFlags: flags.length > 0 }));
}
