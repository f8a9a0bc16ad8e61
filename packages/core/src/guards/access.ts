import { Refusal } from '../errors/refusal';
import { say } from '../messages/catalogue';
import type { Source } from '../sources/source';
import type { Viewer } from '../sources/viewer';
import type { Command } from '../definition/command';
import type { Permission } from './permission';

function firstLacking(permissions: readonly Permission[], source: Source): Permission | undefined {
  for (const permission of permissions) if (!permission.allows(source)) return permission;
  return undefined;
}

/** The one visibility rule. A command that fails it does not exist for the viewer. */
export function mayUse({ sourceSlot, permissions }: Command, viewer: Viewer): boolean {
  return (
    (!sourceSlot || sourceSlot.admits(viewer.source)) &&
    (permissions.length === 0 || !firstLacking(permissions, viewer.caller))
  );
}

/** Whether completion, help, hints and the exported tree show it. */
export function isListed(command: Command, viewer: Viewer): boolean {
  return (
    mayUse(command, viewer) && (command.visibility.length === 0 || !firstLacking(command.visibility, viewer.caller))
  );
}

/** Whether it is listed for every viewer. */
export function isOpenToAll({ sourceSlot, permissions, visibility }: Command): boolean {
  return !sourceSlot && permissions.length === 0 && visibility.length === 0;
}

/** Why a command that fails `mayUse` is refused. */
export function refusalOfAccess(command: Command, viewer: Viewer): Refusal {
  const { sourceSlot, permissions } = command;
  const refusal =
    sourceSlot && !sourceSlot.admits(viewer.source)
      ? sourceSlot.refusalFor(viewer.source)
      : new Refusal('no-permission', firstLacking(permissions, viewer.caller)?.message ?? say('error.no-permission'));
  refusal.handlers = command.failureRules;
  return refusal;
}
