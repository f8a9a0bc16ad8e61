import fc from 'fast-check';
import { WordTable } from './word-table';
import { fold } from './words';

// Few letters and long common parts, so that keys collide and fall on both sides of the length that is held exactly.
const letters = fc.constantFrom('a', 'A', 'b', '_', '~', '\x7f', '\x01', '\0', 'é', 'É', 'ß', 'K', 'á', '😀');
const word = fc
  .tuple(
    fc.string({ unit: letters, maxLength: 2 }),
    fc.constantFrom('', '', 'Player', 'abcdefg', 'abcdefghijklmn', 'abcdefghijklmnopqrstuvwxyz'),
    fc.string({ unit: letters, minLength: 1, maxLength: 2 }),
  )
  .map((parts) => parts.join(''));

test('a word table holds what a Map holds, and reads a word out of a line in any letter case', () => {
  const steps = fc.array(fc.nat(39), { maxLength: 120, size: 'max' });
  const words = fc.array(word, { minLength: 40, maxLength: 40 });
  const after = fc.constantFrom('', ' more', '\tmore', '\u00a0more', '\u3000');
  const property = fc.property(words, steps, after, (pool, toggles, tail) => {
    const table = new WordTable();
    const map = new Map();
    for (const key of toggles.map((index) => fold(pool[index]))) {
      if (map.delete(key)) table.delete(key);
      else table.set(key, map.set(key, { key }).get(key));
    }
    const typed = pool.flatMap((each) => [each, each.toUpperCase()]);
    const read = typed.map((each) => {
      const line = `go ${each}${tail}`;
      const value = table.read(`${line}beyond`, 3, line.length);
      return [value, table.end, table.get(fold(each)), table.find(each), table.find(`${each} more`)];
    });
    const expected = typed.map((each) => {
      const entry = map.get(fold(each));
      return [entry, 3 + each.length, entry, entry, undefined];
    });
    expect(read).toEqual(expected);
    expect([table.size, new Set(table.values())]).toEqual([map.size, new Set(map.values())]);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('a word table finds each of many similar keys after half are deleted', () => {
  const table = new WordTable();
  const keys = Array.from({ length: 4000 }, (_, index) => (index % 4 < 2 ? `p${index}` : `${index}_the_builder`));
  for (const key of keys) table.set(key, { key });
  for (const key of keys.filter((_, index) => index % 2 === 0)) table.delete(key);
  const found = keys.filter((key) => table.read(key.toUpperCase(), 0, key.length)?.key === key);
  expect(found).toEqual(keys.filter((_, index) => index % 2 === 1));
});
