import type { Parameter } from '../tree/parameter';
import type { Pattern } from '../tree/pattern';
import type { CommandInfo, ParameterInfo } from './command-info';

/** A pattern as public data. What a redirect hands on is not among its elements. */
export function describePattern(pattern: Pattern): Pick<CommandInfo, 'path' | 'elements' | 'flags'> {
  return {
    path: pattern.path,
    elements: pattern.elements
      .filter((element) => element !== pattern.rest)
      .map((element) =>
        element.kind === 'literal'
          ? { kind: 'literal', names: [...element.spellings.values()] }
          : { kind: 'argument', ...describeParameter(element), type: element.type },
      ),
    flags: pattern.flags.map((flag) => ({
      kind: 'flag',
      ...describeParameter(flag),
      short: flag.short,
      type: flag.isSwitch ? undefined : flag.type,
    })),
  };
}

function describeParameter({ name, optional, repeats, min, max, declared }: Parameter): ParameterInfo {
  return { name, optional, repeats, min, max, defaultText: declared.defaultText, description: declared.description };
}
