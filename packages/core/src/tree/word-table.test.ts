import fc from 'fast-check';
import { Line } from '../reading/line';
import { fold } from '../reading/words';
import { TableEntry, WordTable } from './word-table';

test('a word table holds what a Map of folded words would', () => {
  const word = fc.string({
    unit: fc.constantFrom('a', 'B', 'c', 'ß', 'S', 'É', '@', '[', 'teleport'),
    minLength: 1,
    maxLength: 3,
  });
  fc.assert(
    fc.property(fc.array(word, { maxLength: 300, size: 'max' }), (words) => {
      const [table, model] = [new WordTable(), new Map()];
      for (const typed of words) {
        const key = fold(typed);
        const cursor = { position: 2 };
        const entry = table.take(new Line(`x ${typed} y`), cursor);
        expect(cursor.position).toBe(entry ? 2 + typed.length : 2);
        expect(entry).toBe(model.get(key));
        if (entry) {
          table.delete(entry);
          model.delete(key);
        } else {
          table.add(model.set(key, new TableEntry(key)).get(key));
        }
      }
      expect([table.size, new Set(table.values().map(({ key }) => key))]).toEqual([model.size, new Set(model.keys())]);
    }),
    { seed: 1, numRuns: 50 },
  );
});
