import type { Command } from '../definition/command';
import type { Line } from '../reading/line';
import type { Node } from './node';

const SPACE = 0x20;
const LAST_ASCII = 0x7f;
/** Two integers hold this many ASCII characters, at seven bits each. */
const PACKED_LENGTH = 8;
const PACKED_BITS = 0xfffffff;

/** The integers of a slot. Its parent is 0 while it is empty. */
const PARENT = 0;
const LOW = 1;
const HIGH = 2;
const LENGTH = 3;
const SLOT_SIZE = 4;
const ROOT = -1;
/** Set in `LENGTH` for a node that has children. */
const BRANCHES = 1 << 30;

const lowerAscii = (code: number): number => (code >= 0x41 && code <= 0x5a ? code + 0x20 : code);
const mix = (hash: number, code: number): number => Math.imul(hash ^ code, 0x9e3779b1);
const packLow = (low: number, code: number): number => ((low << 7) | code) & PACKED_BITS;
const packHigh = (high: number, low: number): number => ((high << 7) | (low >>> 21)) & PACKED_BITS;

/** A place in a line. */
export interface Cursor {
  position: number;
}

/**
 * A snapshot of a tree's ASCII literals as one flat hash table. Among thousands of commands, following nodes spends
 * most of a line's time waiting for memory; this touches one slot for each word, and cuts no word out of the line.
 */
export class RouteTable {
  private readonly slots: Int32Array;
  private readonly mask: number;
  private readonly keys: string[];
  private readonly commands: (Command | undefined)[];

  /** `commandAt` says which command, if any, a line that ends its literals at a node leads to. */
  constructor(
    root: Node,
    private readonly commandAt: (node: Node) => Command | undefined,
  ) {
    const length = 2 ** Math.ceil(Math.log2(2 * countNodes(root)));
    this.slots = new Int32Array(length * SLOT_SIZE);
    this.mask = length - 1;
    this.keys = Array.from({ length }, () => '');
    this.commands = Array.from({ length }, () => undefined);
    this.addChildren(root, ROOT);
  }

  /** Moves the cursor past the line's leading literals, and gives their command. It gives up on a word beyond ASCII. */
  follow(line: Line, cursor: Cursor): Command | undefined {
    const { text, end: limit } = line;
    let parent = ROOT;
    do {
      const start = cursor.position;
      let end = start;
      let hash = parent;
      let low = 0;
      let high = 0;
      for (; end < limit; end++) {
        const code = lowerAscii(text.charCodeAt(end));
        if (code === SPACE) break;
        if (code < SPACE || code > LAST_ASCII) return undefined;
        hash = mix(hash, code);
        high = packHigh(high, low);
        low = packLow(low, code);
      }
      const slot = this.find(hash, parent, low, high, text, start, end);
      if (slot < 0) break;
      cursor.position = line.skipSpace(end);
      parent = slot + 1;
    } while (this.read(parent - 1, LENGTH) & BRANCHES);
    return parent === ROOT ? undefined : this.commands[parent - 1];
  }

  private find(
    hash: number,
    parent: number,
    low: number,
    high: number,
    text: string,
    start: number,
    end: number,
  ): number {
    for (let slot = this.firstSlot(hash); this.read(slot, PARENT) !== 0; slot = (slot + 1) & this.mask) {
      if (this.read(slot, LOW) !== low || this.read(slot, HIGH) !== high || this.read(slot, PARENT) !== parent)
        continue;
      if ((this.read(slot, LENGTH) & ~BRANCHES) !== end - start) continue;
      if (end - start <= PACKED_LENGTH || spells(text, start, this.keys[slot] ?? '')) return slot;
    }
    return -1;
  }

  private read(slot: number, field: number): number {
    return this.slots[slot * SLOT_SIZE + field] ?? 0;
  }

  private firstSlot(hash: number): number {
    return (hash ^ (hash >>> 15)) & this.mask;
  }

  private addChildren(node: Node, parent: number): void {
    for (const [key, child] of node.children ?? []) {
      if (!/^[!-\x7f]+$/.test(key)) continue;
      let [hash, low, high] = [parent, 0, 0];
      for (let index = 0; index < key.length; index++) {
        hash = mix(hash, key.charCodeAt(index));
        high = packHigh(high, low);
        low = packLow(low, key.charCodeAt(index));
      }
      let slot = this.firstSlot(hash);
      while (this.read(slot, PARENT) !== 0) slot = (slot + 1) & this.mask;
      this.slots.set([parent, low, high, key.length | (child.children ? BRANCHES : 0)], slot * SLOT_SIZE);
      this.keys[slot] = key;
      this.commands[slot] = this.commandAt(child);
      this.addChildren(child, slot + 1);
    }
  }
}

function countNodes({ children }: Node): number {
  let count = 1;
  for (const child of children?.values() ?? []) count += countNodes(child);
  return count;
}

function spells(text: string, start: number, key: string): boolean {
  for (let index = 0; index < key.length; index++) {
    if (lowerAscii(text.charCodeAt(start + index)) !== key.charCodeAt(index)) return false;
  }
  return true;
}
