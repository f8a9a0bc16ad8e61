// The commands and lines that every library gets. Each root has three subcommands:
//   <root> give <item> <count from 1 to 64>,   <root> tell <who> <text...>,   <root> info

const LINES = 8192;
const PREFIXES = 32;
const ITEMS = ['stone', 'oak_log', 'diamond', 'iron_ingot', 'bread', 'torch'];
const PLAYERS = ['Steve', 'Alex', 'Kai_2011', 'Zuri'];
const TEXTS = ['hi', 'meet me at the old mine', 'thanks for the iron', 'where are you'];

/** What each handler replies. */
export const replies = {
  give: (item, count) => `Gave ${count} ${item}`,
  tell: (who, text) => `To ${who}: ${text}`,
  info: (root) => `This is ${root}`,
};

function seeded(seed) {
  return (bound) => {
    seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((seed / 2 ** 32) * bound);
  };
}

export function workload(size) {
  const below = seeded(size);
  const pick = (list) => list[below(list.length)];
  const names = new Set();
  while (names.size < size) {
    names.add(Array.from({ length: 3 + below(2) }, () => pick('bcdfghklmnprstvw') + pick('aeiou')).join(''));
  }
  const roots = [...names];

  // No root has a q, so this is always unknown and always has a hint.
  const typo = (root, at = below(root.length)) => `${root.slice(0, at)}q${root.slice(at + 1)}`;
  const give = (root) => `${root} give ${pick(ITEMS)} ${1 + below(64)}`;
  const valid = [give, (root) => `${root} tell ${pick(PLAYERS)} ${pick(TEXTS)}`, (root) => `${root} info`];
  const rejected = [
    (root) => give(typo(root)),
    (root) => `${root} ${pick(['gvie', 'tel', 'inof'])} ${pick(ITEMS)}`,
    (root) => `${root} give ${pick(ITEMS)} ${pick(['lots', 'all', 'x5'])}`,
    (root) => `${root} give ${pick(ITEMS)} ${65 + below(900)}`,
  ];
  // Through a buffer, so that each line is one flat string, as it is when it comes off a socket.
  const lines = (kinds, length = LINES) =>
    Array.from({ length }, () => Buffer.from(pick(kinds)(pick(roots))).toString());
  return {
    roots,
    valid: lines(valid),
    rejected: lines(rejected),
    unknown: lines([(root) => give(typo(root))]),
    complete: lines([(root) => root.slice(0, 2 + below(3))], PREFIXES),
  };
}
