/** A player who keeps nothing of what they are told. */
export function player(id, more) {
  return { id, name: id, kind: 'player', hasPermission: () => undefined, reply: () => undefined, ...more };
}
