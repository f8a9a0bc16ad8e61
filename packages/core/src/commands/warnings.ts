import type { Command, DeclaredCooldown } from '../pipeline/actions/action';

/** What is allowed, but probably not what the author meant. */
export function warningsAbout(commands: Iterable<Command>): string[] {
  return [...[...commands].flatMap(lostRedirect), ...overloadsThatCoolApart(commands).map(cooldownWarning)];
}

function lostRedirect({ redirect, usage, owner }: Command): string | [] {
  if (!redirect || redirect.to.length === 0 || [...redirect.targets()].length > 0) return [];
  const place = owner === undefined ? `"${usage}"` : `${owner} ("${usage}")`;
  return `${place} redirects to "${redirect.to.join(' ')}", but no command starts with that. Correct its "to", or load what declares it.`;
}

/** The overloads of each path that inherit one cooldown and cool down apart, so that each can be used in turn. */
function overloadsThatCoolApart(commands: Iterable<Command>): Command[][] {
  const heirs = new Map<DeclaredCooldown, Map<string, Command[]>>();
  for (const command of commands) {
    const declared = command.action.cooldown?.declared;
    if (!declared) continue;
    const byPath = heirs.get(declared) ?? new Map<string, Command[]>();
    const { key } = command.pattern;
    heirs.set(declared, byPath.set(key, [...(byPath.get(key) ?? []), command]));
  }
  return [...heirs.values()]
    .flatMap((byPath) => [...byPath.values()])
    .filter((overloads) => new Set(overloads.map(({ action }) => action.cooldown?.bucket)).size > 1);
}

function cooldownWarning(overloads: readonly Command[]): string {
  const names = overloads.map(
    ({ pattern, owner }) => `"${pattern.usage()}"${owner === undefined ? '' : ` (${owner})`}`,
  );
  return (
    `${names.join(' and ')} inherit a cooldown but cool down separately, so a player can use one after the other. ` +
    'Add { shared: true } to the cooldown, or give each command its own.'
  );
}
