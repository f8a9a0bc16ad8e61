import { runInNewContext } from 'node:vm';
import { writtenParameters } from './signature';

test.each([
  ['m() { f(a, b); }', ''],
  ['async *m(a, b = 1, c,) {}', 'a b= c'],
  ['m(a = f(1, 2), { b, c = 3 }, [d] = [], ...e) {}', 'a= ? ?= ...e'],
  ["m(a = \",)\", b = `${1},`, c = '\\',') {}", 'a= b= c='],
  ['m(/* x, y */ a, // z = (\n b = (c, d) => c, größe) {}', 'a b= größe'],
  ['[String("m")](a) {}', 'a'],
])('the parameters of %s are read', (text, expected) => {
  const read = writtenParameters(runInNewContext(`({ ${text} }).m`));
  expect(
    read.map(({ name = '?', hasDefault, rest }) => `${rest ? '...' : ''}${name}${hasDefault ? '=' : ''}`).join(' '),
  ).toBe(expected);
});
