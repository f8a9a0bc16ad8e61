import { fold, isSpace, lowerAscii } from './words';

/** A cell is an ASCII key of up to 16 letters, as a player's name is, packed into four numbers; and then its value. */
const CELL = 5;
const VALUE = 4;
const NOT_PACKED = -1;
/** A number reaches this with its fourth letter of seven bits, which is the most that V8 keeps unboxed. */
const FULL = 1 << 21;

/** A map by folded key. Unlike a `Map`, it finds a word in any case in one pass, without copying it out of its line. */
export class WordTable<Value extends object> {
  size = 0;
  /** Where the word ends, straight after `read`. Any other call overwrites it. */
  end = 0;
  private mask = 0;
  private cells: (number | Value | undefined)[] = [0, 0, 0, 0, undefined];
  private unpacked: Map<string, Value> | undefined = undefined;

  /** The value for the word that starts at `start`, in any case. */
  read(text: string, start: number, limit: number): Value | undefined {
    const cell = this.locate(text, start, limit);
    return cell === NOT_PACKED ? this.readFolded(text, start, limit) : (this.cells[cell + VALUE] as Value | undefined);
  }

  /** The value for a whole name, in any case. It may have spaces. */
  find(name: string): Value | undefined {
    const cell = this.cellOf(name);
    return cell === NOT_PACKED ? this.get(fold(name)) : (this.cells[cell + VALUE] as Value | undefined);
  }

  /** The key must be folded already, as for `set` and `delete`. */
  get(key: string): Value | undefined {
    const cell = this.cellOf(key);
    return cell === NOT_PACKED ? this.unpacked?.get(key) : (this.cells[cell + VALUE] as Value | undefined);
  }

  set(key: string, value: Value): void {
    if (!this.get(key) && 2 * ++this.size > this.mask + 1) {
      const old = this.cells;
      this.mask = 2 * this.mask + 1;
      this.cells = Array.from({ length: 2 * old.length }, () => undefined);
      for (let cell = 0; cell < old.length; cell += CELL) if (old[cell + VALUE]) this.move(old, cell);
    }
    const cell = this.cellOf(key);
    if (cell === NOT_PACKED) (this.unpacked ??= new Map()).set(key, value);
    else this.cells[cell + VALUE] = value;
  }

  /** Its key must be there. */
  delete(key: string): void {
    const { cells } = this;
    this.size--;
    if (this.unpacked?.delete(key)) return;
    let cell = this.cellOf(key);
    cells[cell + VALUE] = undefined;
    // Those behind it may have been pushed past the cell that is now free.
    while (cells[(cell = (cell + CELL) % cells.length) + VALUE]) this.move(cells, cell);
  }

  values(): Value[] {
    return [...this.cells.filter((value) => typeof value === 'object'), ...(this.unpacked?.values() ?? [])];
  }

  private readFolded(text: string, start: number, limit: number): Value | undefined {
    let end = start;
    while (end < limit && !isSpace(text.charCodeAt(end))) end++;
    const value = this.get(fold(text.slice(start, end)));
    this.end = end;
    return value;
  }

  private move(from: typeof this.cells, cell: number): void {
    const [a, b, c, d, value] = from.slice(cell, cell + CELL) as [number, number, number, number, Value];
    from[cell + VALUE] = undefined;
    this.cells[this.probe(a, b, c, d) + VALUE] = value;
  }

  private cellOf(name: string): number {
    const cell = this.locate(name, 0, name.length);
    return this.end === name.length ? cell : NOT_PACKED;
  }

  private locate(text: string, start: number, limit: number): number {
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    let end = start;
    for (; end < limit; end++) {
      const code = text.charCodeAt(end);
      if (code === 0x20) break;
      if (code < 0x20 || code > 0x7f) return NOT_PACKED;
      if (a >= FULL) {
        if (d !== 0) return NOT_PACKED;
        d = c;
        c = b;
        b = a;
        a = 0;
      }
      a = (a << 7) | lowerAscii(code);
    }
    this.end = end;
    return this.probe(a, b, c, d);
  }

  /** The cell of a packed key. A free one is given the key, ready for its value. */
  private probe(a: number, b: number, c: number, d: number): number {
    const { cells, mask } = this;
    for (let index = hash(a, b, c, d) >>> Math.clz32(mask); ; index++) {
      const cell = (index & mask) * CELL;
      if (cells[cell + VALUE] === undefined) {
        cells[cell] = a;
        cells[cell + 1] = b;
        cells[cell + 2] = c;
        cells[cell + 3] = d;
        return cell;
      }
      if (cells[cell] === a && cells[cell + 1] === b && cells[cell + 2] === c && cells[cell + 3] === d) return cell;
    }
  }
}

/** Its top bits depend on every letter. */
function hash(a: number, b: number, c: number, d: number): number {
  return Math.imul(a, 0x9e3779b1) ^ Math.imul(b, 0x85ebca6b) ^ Math.imul(c, 0xc2b2ae35) ^ Math.imul(d, 0x27d4eb2f);
}
