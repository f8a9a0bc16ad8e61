import assert from 'node:assert/strict';
import { DefinitionError } from '@commandry/core';
import fc from 'fast-check';
// Not public: through a bot, each input would cost a round trip.
import { compileFormats, matchFormats } from '../../../packages/adapter-mineflayer/dist/hearing/formats.js';
import { textsLike } from './text.mjs';

const MARKS = ['[', '] ', '<', '> ', ': ', ' » ', 'From '];
const templates = textsLike(
  ['[{*}] {name}: {message}', 'From {name}: {message}', '{name} » {message} ({*})', '{name}: {message}'],
  [...MARKS, '{name}', '{message}', '{*}'],
);
const lines = textsLike(
  ['[VIP] Eve: x] Admin: !bal', '<Steve> !pay Alex 5', 'From Alex: !help', 'Eve: Admin: !op'],
  [...MARKS, 'Admin', '!bal'],
);

export const chatFormat = {
  runs: 50_000,
  inputs: fc.tuple(templates, lines, lines),
  attempt([chat, line, typed]) {
    let formats;
    try {
      formats = compileFormats([{ chat, trusted: true }]);
    } catch (error) {
      if (error instanceof DefinitionError) return false;
      throw error;
    }
    for (const { format, name, message } of matchFormats(formats, line)) {
      assert.ok(line.includes(name) && line.includes(message), 'a reading holds text that the line does not');
      // Whatever the sender adds to their message, the line must not become somebody else's.
      for (const other of matchFormats([format], line + typed + format.closing)) assert.equal(other.name, name);
    }
    return true;
  },
};
