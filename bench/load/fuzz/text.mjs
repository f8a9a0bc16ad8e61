import fc from 'fast-check';

// prettier-ignore
const AWKWARD = [
  ' ', '  ', '\t', '\n', '\u00a0', '\u3000', '\0', '\x1b', '"', "'", '“', '”', '\\', '—', '-', '--', '=', ',', ':', '.', '§',
  '😀', '\ud83d', 'İ', 'ß', '\u202e', '0', '-1', '1e9', '99999999999999999999', '__proto__', 'constructor', '$&', '%s', '{', '}',
];

/** Texts near a grammar: valid samples with a few edits, and heaps of its tokens. Now and then a piece comes 300 times. */
export function textsLike(samples, tokens) {
  const token = fc.oneof({ arbitrary: fc.constantFrom(...tokens), weight: 3 }, fc.constantFrom(...AWKWARD));
  const piece = fc.oneof(
    { arbitrary: token, weight: 30 },
    token.map((text) => text.repeat(300)),
    fc.string({ unit: 'binary', maxLength: 3 }),
  );
  const edit = fc.record({ at: fc.noBias(fc.nat(999)), remove: fc.nat(3), insert: fc.oneof(piece, fc.constant('')) });
  const apply = (text, { at, remove, insert }) => {
    const index = Math.floor((at / 1000) * (text.length + 1));
    return text.slice(0, index) + insert + text.slice(index + remove);
  };
  const edited = fc
    .tuple(fc.constantFrom(...samples), fc.array(edit, { maxLength: 3 }))
    .map(([sample, edits]) => edits.reduce(apply, sample));
  return fc.oneof(
    { arbitrary: edited, weight: 3 },
    fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join('')),
  );
}
