import { isListed } from '../guards/access';
import type { Viewer } from '../sources/viewer';
import type { Command } from '../definition/command';
import { compareText } from '../text/order';
import type { Node } from '../tree/node';

/** The listed commands that start with `words`, sorted. A topic may leave arguments out, or give them as typed. */
export function commandsAbout(words: readonly string[], root: Node, viewer: Viewer): Command[] {
  const [first] = words;
  const listed = [...((first === undefined ? root : root.child(first))?.collect() ?? [])].filter((command) =>
    isListed(command, viewer),
  );
  const byLiterals = listed.filter(({ pattern }) =>
    words.every((word, index) => pattern.literals[index]?.accepts(word)),
  );
  const found = byLiterals.length > 0 ? byLiterals : listed.filter((command) => fitsAsTyped(words, command));
  return found.sort(({ info: a }, { info: b }) => compareText(a.path, b.path) || compareText(a.usage, b.usage));
}

function fitsAsTyped(words: readonly string[], { pattern }: Command): boolean {
  return words.every((word, index) => {
    const element = pattern.elements[index];
    return element !== undefined && (element.kind !== 'literal' || element.accepts(word));
  });
}
