import type { Line } from '../reading/line';
import { fold } from '../reading/words';

/** What a table holds. It links its entries through them, so that a look-up touches little memory. */
export interface Keyed<Entry> {
  /** A folded word. */
  readonly key: string;
  nextInTable: Entry | undefined;
}

/** A place in a line. */
export interface Cursor {
  position: number;
}

const SPACE = 0x20;
const LAST_ASCII = 0x7f;

function lowerAscii(code: number): number {
  return code >= 0x41 && code <= 0x5a ? code + 0x20 : code;
}

function mix(hash: number, code: number): number {
  return (Math.imul(hash, 0x01000193) ^ code) | 0;
}

function hashOf(key: string): number {
  let hash = 0;
  for (let index = 0; index < key.length; index++) hash = mix(hash, key.charCodeAt(index));
  return hash;
}

function spells(text: string, start: number, key: string): boolean {
  for (let index = 0; index < key.length; index++) {
    if (lowerAscii(text.charCodeAt(start + index)) !== key.charCodeAt(index)) return false;
  }
  return true;
}

/** A hash table that looks a word up where it stands in a line, in any letter case. A `Map` needs it cut out first. */
export class WordTable<Entry extends Keyed<Entry>> {
  size = 0;
  private slots: (Entry | undefined)[] = [undefined, undefined, undefined, undefined];

  /** The entry for the word at the cursor. When there is one, the cursor moves to the end of the word. */
  take(line: Line, cursor: Cursor): Entry | undefined {
    const { text, end: limit } = line;
    const start = cursor.position;
    let end = start;
    let hash = 0;
    // Finding the end and hashing in one pass is the point: each pass over a word costs a mispredicted branch.
    for (; end < limit; end++) {
      const code = text.charCodeAt(end);
      if (code === SPACE) break;
      if (code < SPACE || code > LAST_ASCII) return this.takeInAnyScript(line, cursor);
      hash = mix(hash, lowerAscii(code));
    }
    let entry = this.slots[this.slotOf(hash)];
    while (entry && !(entry.key.length === end - start && spells(text, start, entry.key))) entry = entry.nextInTable;
    if (entry) cursor.position = end;
    return entry;
  }

  get(key: string): Entry | undefined {
    let entry = this.slots[this.slotOf(hashOf(key))];
    while (entry && entry.key !== key) entry = entry.nextInTable;
    return entry;
  }

  add(entry: Entry): void {
    if (++this.size * 2 > this.slots.length) {
      const entries = this.values();
      this.slots = Array.from({ length: 2 * this.slots.length }, () => undefined);
      for (const each of entries) this.link(each);
    }
    this.link(entry);
  }

  delete(entry: Entry): void {
    const slot = this.slotOf(hashOf(entry.key));
    let before = this.slots[slot];
    if (before === entry) this.slots[slot] = entry.nextInTable;
    while (before && before.nextInTable !== entry) before = before.nextInTable;
    if (before) before.nextInTable = entry.nextInTable;
    this.size--;
  }

  /** In no particular order. */
  values(): Entry[] {
    const entries: Entry[] = [];
    for (const first of this.slots) for (let entry = first; entry; entry = entry.nextInTable) entries.push(entry);
    return entries;
  }

  private takeInAnyScript(line: Line, cursor: Cursor): Entry | undefined {
    const entry = this.get(fold(line.wordAt(cursor.position)));
    if (entry) cursor.position = line.wordEnd(cursor.position);
    return entry;
  }

  private link(entry: Entry): void {
    const slot = this.slotOf(hashOf(entry.key));
    entry.nextInTable = this.slots[slot];
    this.slots[slot] = entry;
  }

  private slotOf(hash: number): number {
    return (hash ^ (hash >>> 15)) & (this.slots.length - 1);
  }
}
