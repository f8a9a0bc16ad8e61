import fc from 'fast-check';
import { Line } from '../reading/line';
import { Node } from './node';
import { RouteTable } from './route-table';

test('a route table leads where the nodes do', () => {
  const word = fc.string({ unit: fc.constantFrom('a', 'B', '@', '[', 'teleport'), minLength: 1, maxLength: 3 });
  const paths = fc.array(fc.array(word, { minLength: 1, maxLength: 3 }), { maxLength: 100, size: 'max' });
  fc.assert(
    fc.property(paths, paths, (declared, others) => {
      const root = new Node();
      for (const path of declared) path.reduce((node, each) => node.grow(each.toLowerCase()), root);
      const table = new RouteTable(root, (node) => node);
      for (const words of [...declared, ...others]) {
        const node = words.reduce((at, each, index) => (at.depth === index && at.child(each)) || at, root);
        const [text, cursor] = [words.join('  '), { position: 0 }];
        expect(table.follow(new Line(text), cursor) ?? root).toBe(node);
        expect(text.slice(cursor.position)).toBe(words.slice(node.depth).join('  '));
      }
    }),
    { seed: 1, numRuns: 50 },
  );
});
