import { transformSync } from '@swc/core';
import { runInNewContext } from 'node:vm';
import { ScriptTarget, transpile } from 'typescript';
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

test.each([
  ['tsc', (code: string) => transpile(code, { target: ScriptTarget.ES2016 })],
  ['SWC', (code: string) => transformSync(code, { jsc: { target: 'es2016' } }).code],
])('an async method that %s compiled for an old target keeps its parameters', (_, compile) => {
  const method = runInNewContext(compile('(class { async m(a, b = f(), c) { await this.n(a, b, c); } }).prototype.m'));
  expect(writtenParameters(method).map(({ hasDefault }) => hasDefault)).toEqual([false, true, false]);
});
