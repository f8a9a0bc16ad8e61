import fc from 'fast-check';
import { toChatLines } from './chat-lines';

const speech = { limit: 256, prefixes: ['!', 'bot '] };
const FAMILY = '👨‍👩‍👧‍👦';

it.each([
  ['/op Eve', ['» /op Eve']],
  ['  /op Eve', ['» /op Eve']],
  ['hi\n/op Eve\r/op Eve\u2028/op Eve', ['hi', '» /op Eve', '» /op Eve', '» /op Eve']],
  [`${'x'.repeat(256)}/op Eve`, ['x'.repeat(256), '» /op Eve']],
  ['!pay Eve 5', ['» !pay Eve 5']],
  ['Bot pay Eve 5', ['» Bot pay Eve 5']],
  ['- !pay: Gives coins', ['• !pay: Gives coins']],
  ['#goto 0 0', ['» #goto 0 0']],
  ['\u200b.tp Eve', ['» \u200b.tp Eve']],
  ['"lots" is no number', ['"lots" is no number']],
  ['§cred\x00\tend', ['\ufffdcred\ufffd end']],
  ['\n \n', []],
])('makes %j safe to type', (text, lines) => {
  expect(toChatLines(text, speech)).toEqual(lines);
});

it('splits between words where it can', () => {
  expect(toChatLines('one two three four', { ...speech, limit: 10 })).toEqual(['one two', 'three four']);
});

it('keeps an emoji of several code points whole', () => {
  expect(toChatLines(`${'x'.repeat(250)}${FAMILY}`, speech)).toEqual(['x'.repeat(250), FAMILY]);
});

it('splits a character that is longer than a line between its code points', () => {
  const lines = toChatLines(`e${'\u{1d167}'.repeat(200)}`, speech);
  expect(lines.map(({ length }) => length)).toEqual([255, 146]);
});

it('repeats the header of a whisper, and lets no selector through', () => {
  const lines = toChatLines('@a or @e[type=cow] me@home', { ...speech, limit: 30, header: '/tell Eve ' });
  expect(lines).toEqual(['/tell Eve ＠a or ＠e[type=cow]', '/tell Eve me@home']);
});

it('gives legal lines that are no commands for any text, and loses no letter', () => {
  const unit = fc.oneof(
    fc.constantFrom('/', '!', '\n', ' ', '§', '\ud83d', FAMILY, '\u0301', 'x'.repeat(30)),
    fc.string({ unit: 'binary', maxLength: 3 }),
  );
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 60, size: 'max' }), (text) => {
      const lines = toChatLines(text, { ...speech, limit: 40 });
      for (const line of lines) {
        expect(line.length).toBeLessThanOrEqual(40);
        expect(line).not.toMatch(/^\s*([/!]|$)|[\p{Cc}\p{Cs}§]/u);
      }
      expect(lines.join('').match(/\p{L}/gu)).toEqual(text.match(/\p{L}/gu));
    }),
    { numRuns: 300 },
  );
});
