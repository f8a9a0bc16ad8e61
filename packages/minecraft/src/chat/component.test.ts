import { styled } from '@commandry/core';
import { toChatComponent, versionAtLeast } from '..';

test('a plain string stays plain, whatever codes it holds', () => {
  expect(toChatComponent('&cred §cred\u0007\nnext')).toEqual({ text: '&cred \ufffdcred\ufffd\nnext' });
});

test('the parts of styled text hang from an empty parent, so that none inherits a style', () => {
  expect(toChatComponent(styled`&6&lA&rB`)).toEqual({
    text: '',
    extra: [{ text: 'A', color: 'gold', bold: true }, { text: 'B' }],
  });
  expect(toChatComponent(styled``)).toEqual({ text: '' });
});

test('a hex colour becomes the nearest named one before 1.16', () => {
  expect(toChatComponent(styled`&#f0a010A`, '1.15.2').color).toBe('gold');
  expect(toChatComponent(styled`&#f0a010A`, '1.16').color).toBe('#f0a010');
});

test.each([
  ['1.21', '1.9.4', true],
  ['1.9.4', '1.13', false],
  ['1.20', '1.20.3', false],
  ['1.20.3', '1.20.3', true],
  ['26.1', '1.21.11', true],
])('whether %s is at least %s is %s', (version, minimum, expected) => {
  expect(versionAtLeast(version, minimum)).toBe(expected);
});
