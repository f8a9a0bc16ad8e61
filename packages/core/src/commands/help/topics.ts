import { compareNaturally } from '../../foundation/text/order';
import { fold } from '../../foundation/text/words';
import { isListed } from '../../language/tree/access';
import type { Node } from '../../language/tree/node';
import type { Route } from '../../language/tree/route';
import type { Viewer } from '../../world/sources/viewer';
import type { HelpWriter } from './pages';

/** The listed commands that start with `words`. A topic may leave arguments out, or give them as typed. */
export function commandsAbout(words: readonly string[], root: Node, viewer: Viewer): Route[] {
  const [first] = words;
  const listed = [...((first === undefined ? root : root.child(first))?.collect() ?? [])].filter((command) =>
    isListed(command, viewer),
  );
  const byLiterals = listed.filter(({ pattern }) =>
    words.every((word, index) => pattern.literals[index]?.accepts(word)),
  );
  return byLiterals.length > 0 ? byLiterals : listed.filter((command) => fitsAsTyped(words, command));
}

/** The commands that have each of `words` in a name, an alias or their description. */
export function commandsMentioning(words: readonly string[], commands: readonly Route[], writer: HelpWriter): Route[] {
  const sought = words.map(fold);
  return commands.filter((command) => {
    const names = command.pattern.literals.flatMap(({ spellings }) => [...spellings.keys()]);
    const text = [...names, ...writer.descriptionOf(command).map(fold)].join(' ');
    return sought.every((word) => text.includes(word));
  });
}

export function byName(a: Route, b: Route): number {
  return compareNaturally(a.pattern.path, b.pattern.path) || compareNaturally(a.usage, b.usage) || a.order - b.order;
}

function fitsAsTyped(words: readonly string[], { pattern }: Route): boolean {
  return words.every((word, index) => {
    const element = pattern.elements[index];
    return element !== undefined && (element.kind !== 'literal' || element.accepts(word));
  });
}
