import { compareText } from '../../foundation/text/order';
import { ACT_AS } from '../../language/tree/redirect';
import type { Command } from '../../pipeline/actions/action';
import type { PermissionNode } from '../../world/permissions/permission-rules';

/** The nodes that some commands ask about, sorted. A node that several name keeps the first one's default. */
export function listPermissions(commands: Iterable<Command>): PermissionNode[] {
  const byName = new Map<string, PermissionNode>();
  for (const { permissions, visibility, action, redirect, pattern } of commands) {
    const ofParameters = pattern.restricted.map(({ permission }) => permission);
    const ofGuards = [action.cooldown?.bypass, redirect?.as && ACT_AS];
    for (const permission of [...permissions, ...visibility, ...ofParameters, ...ofGuards]) {
      for (const entry of permission?.nodes ?? []) if (!byName.has(entry.node)) byName.set(entry.node, entry);
    }
  }
  return [...byName.values()].sort((a, b) => compareText(a.node, b.node));
}
