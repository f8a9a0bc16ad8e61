import type { Line } from '../reading/line';
import { fold } from '../reading/words';

const SPACE = 0x20;
const LAST_ASCII = 0x7f;
/** Two small integers hold this many ASCII characters, at seven bits each. */
const PACKED_LENGTH = 8;
const PACKED_BITS = 0xfffffff;

const lowerAscii = (code: number): number => (code >= 0x41 && code <= 0x5a ? code + 0x20 : code);
const mix = (hash: number, code: number): number => Math.imul(hash, 0x01000193) ^ code;
const packLow = (low: number, code: number): number => ((low << 7) | code) & PACKED_BITS;
const packHigh = (high: number, low: number): number => ((high << 7) | (low >>> 21)) & PACKED_BITS;

/** What a table holds. Its key's last characters are packed into it, so that a short word is found without reading the key. */
export class TableEntry {
  next: this | undefined = undefined;
  readonly low: number = 0;
  readonly high: number = 0;
  /** -1 for a key that no ASCII word spells. */
  readonly asciiLength: number;

  /** `key` is a folded word. */
  constructor(readonly key: string) {
    this.asciiLength = /^[\0-\x7f]*$/.test(key) ? key.length : -1;
    for (let index = 0; index < this.asciiLength; index++) {
      this.high = packHigh(this.high, this.low);
      this.low = packLow(this.low, key.charCodeAt(index));
    }
  }
}

/** A place in a line. */
export interface Cursor {
  position: number;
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
export class WordTable<Entry extends TableEntry> {
  size = 0;
  private slots: (Entry | undefined)[] = [undefined, undefined, undefined, undefined];

  /** The entry for the word at the cursor. When there is one, the cursor moves to the end of the word. */
  take(line: Line, cursor: Cursor): Entry | undefined {
    const { text, end: limit } = line;
    const start = cursor.position;
    let end = start;
    let hash = 0;
    let low = 0;
    let high = 0;
    // One pass finds the end, hashes and packs, since each pass over a word costs a mispredicted branch.
    for (; end < limit; end++) {
      const code = lowerAscii(text.charCodeAt(end));
      if (code === SPACE) break;
      if (code < SPACE || code > LAST_ASCII) return this.takeInAnyScript(line, cursor);
      hash = mix(hash, code);
      high = packHigh(high, low);
      low = packLow(low, code);
    }
    const length = end - start;
    for (let entry = this.slots[this.slotOf(hash)]; entry; entry = entry.next) {
      if (entry.low !== low || entry.high !== high || entry.asciiLength !== length) continue;
      if (length > PACKED_LENGTH && !spells(text, start, entry.key)) continue;
      cursor.position = end;
      return entry;
    }
    return undefined;
  }

  get(key: string): Entry | undefined {
    let entry = this.slots[this.slotOf(hashOf(key))];
    while (entry && entry.key !== key) entry = entry.next;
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
    if (before === entry) this.slots[slot] = entry.next;
    while (before && before.next !== entry) before = before.next;
    if (before) before.next = entry.next;
    this.size--;
  }

  /** In no particular order. */
  values(): Entry[] {
    const entries: Entry[] = [];
    for (const first of this.slots) for (let entry = first; entry; entry = entry.next) entries.push(entry);
    return entries;
  }

  private takeInAnyScript(line: Line, cursor: Cursor): Entry | undefined {
    const entry = this.get(fold(line.wordAt(cursor.position)));
    if (entry) cursor.position = line.wordEnd(cursor.position);
    return entry;
  }

  private link(entry: Entry): void {
    const slot = this.slotOf(hashOf(entry.key));
    entry.next = this.slots[slot];
    this.slots[slot] = entry;
  }

  private slotOf(hash: number): number {
    return (hash ^ (hash >>> 15)) & (this.slots.length - 1);
  }
}
