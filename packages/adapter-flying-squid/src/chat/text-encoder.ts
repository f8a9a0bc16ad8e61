import type { Text } from '@commandry/core';
import { type ChatComponent, toChatComponent, versionAtLeast } from '@commandry/minecraft';
import type { Client } from '../server/internals';

// Java reads an NBT string as modified UTF-8, in which an emoji is two halves of three bytes each, and drops the
// connection on the four bytes that prismarine-nbt writes. So a mark of six bytes keeps each one's place.
const MARK = '\uffff\uffff';
const MARK_BYTES = Buffer.from(MARK);
const WIDE = /[\u{10000}-\u{10ffff}]/gu;

const heldBack = new WeakMap<object, readonly string[]>();
const mended = new WeakSet<object>();

function fillMarks(buffer: Buffer, characters: readonly string[]): Buffer {
  let offset = 0;
  for (const character of characters) {
    offset = buffer.indexOf(MARK_BYTES, offset);
    if (offset < 0) break;
    for (const half of [character.charCodeAt(0), character.charCodeAt(1)]) {
      buffer.set([0xe0 | (half >> 12), 0x80 | ((half >> 6) & 0x3f), 0x80 | (half & 0x3f)], offset);
      offset += 3;
    }
  }
  return buffer;
}

// Filling the marks in the serializer keeps the packet in its turn, which writing raw bytes would not.
function mend({ serializer }: Client): void {
  if (mended.has(serializer)) return;
  mended.add(serializer);
  const serialize = serializer.createPacketBuffer.bind(serializer);
  serializer.createPacketBuffer = (packet) => fillMarks(serialize(packet), heldBack.get(packet.params) ?? []);
}

function toTags(component: ChatComponent, wide: string[]): Record<string, object> {
  const { text, extra, color, ...formats } = component;
  const marked = text.replaceAll('\uffff', '\ufffd').replace(WIDE, (character) => {
    wide.push(character);
    return MARK;
  });
  return {
    text: { type: 'string', value: marked },
    ...(color && { color: { type: 'string', value: color } }),
    ...Object.fromEntries(Object.keys(formats).map((format) => [format, { type: 'byte', value: 1 }])),
    ...(extra && {
      extra: { type: 'list', value: { type: 'compound', value: extra.map((part) => toTags(part, wide)) } },
    }),
  };
}

/** Makes a packet's fields. Texts must be encoded in the order in which the packet has them. */
export type FieldsWithText = (encode: (text: Text) => unknown) => object;

/** Writes a packet whose texts are JSON before 1.20.3, and NBT from then on. */
export function writeWithText(client: Client, version: string, name: string, fields: FieldsWithText): void {
  const wide: string[] = [];
  const params = fields((text) => {
    const component = toChatComponent(text, version);
    if (!versionAtLeast(version, '1.20.3')) return JSON.stringify(component);
    return { type: 'compound', name: '', value: toTags(component, wide) };
  });
  if (wide.length > 0) {
    heldBack.set(params, wide);
    mend(client);
  }
  client.write(name, params);
}
