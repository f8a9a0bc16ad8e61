import { NodePermission } from '../guards/permission';
import type { Parameter } from '../tree/parameter';
import type { Command } from './command';
import type { CommandInfo, ParameterInfo } from './command-info';

/** A command as public data. What a redirect hands on is not among its elements. */
export function describeCommand(command: Command): CommandInfo {
  const { pattern, permissions, cooldown } = command;
  return {
    path: pattern.path,
    usage: command.writtenUsage ?? pattern.usage,
    description: command.descriptions.get(pattern.literals.length),
    priority: command.priority,
    permissions: permissions.flatMap(({ nodes }) => nodes),
    restricted: permissions.some(
      (each) => !(each instanceof NodePermission) || each.names.length > 0 || each.fallback !== 'everyone',
    ),
    source: command.sourceSlot?.key,
    cooldown: typeof cooldown?.duration === 'function' ? 'computed' : cooldown?.duration,
    confirm: command.confirm,
    redirect: command.redirect?.to,
    owner: command.owner,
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
