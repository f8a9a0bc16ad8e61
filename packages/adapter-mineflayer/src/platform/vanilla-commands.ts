import { printable, type Span, StyledText, type Text, type Title, type WorldRules } from '@commandry/core';
import { toChatComponent, versionAtLeast } from '@commandry/minecraft';
import { takePiece } from '../speaking/split';

const TITLE_TICKS = { fadeIn: 10, stay: 70, fadeOut: 20 };

/** A name as a command takes it. On an offline-mode server a player can be called `@a`, which must not select all. */
export function playerArgument(name: string, version: string): string {
  if (/^[\w.+-]+$/.test(name)) return name;
  if (printable(name) === name && name.length <= 16 && versionAtLeast(version, '1.13')) return JSON.stringify(name);
  throw new RangeError(`The name ${JSON.stringify(printable(name))} cannot be written in a command on ${version}.`);
}

function json(text: Text, version: string): string {
  return JSON.stringify(toChatComponent(text, version));
}

/** The spans that lie between two offsets of their joined text. */
function slice(spans: readonly Span[], start: number, end: number): StyledText {
  let offset = 0;
  const parts = spans.map((span) => {
    const text = span.text.slice(Math.max(0, start - offset), Math.max(0, end - offset));
    offset += span.text.length;
    return { ...span, text };
  });
  return new StyledText(parts.filter(({ text }) => text !== ''));
}

/** One `/tellraw` for everybody, or several where the text is too long for one. */
export function broadcastCommands(text: Text, version: string, limit: number): string[] {
  const spans = typeof text === 'string' ? [{ text }] : text.spans;
  const plain = String(text);
  const commands: string[] = [];
  let start = 0;
  do {
    const write = (length: number): string => `tellraw @a ${json(slice(spans, start, start + length), version)}`;
    const fitting = (most: number): number => takePiece(plain.slice(start), most)[0].length;
    // Styles and escapes make the length in JSON hard to foresee, so the piece shrinks until it fits.
    let length = fitting(limit);
    while (write(length).length >= limit && length > 2) length = fitting(length - 1);
    commands.push(write(length));
    start += length + (plain[start + length] === ' ' ? 1 : 0);
  } while (start < plain.length);
  return commands;
}

/** The times and the subtitle come first, since the title is what shows them. */
export function titleCommands(name: string, title: Title, version: string): string[] {
  const times = (['fadeIn', 'stay', 'fadeOut'] as const).map((key) => {
    const ticks = title[key] ?? TITLE_TICKS[key];
    if (Number.isInteger(ticks) && ticks >= 0 && ticks < 2 ** 31) return ticks;
    throw new RangeError(
      `A title's ${key} must be a whole number of ticks, and cannot be ${printable(String(ticks))}.`,
    );
  });
  // A client keeps the times and subtitle of an earlier title, so both are always sent.
  const parts = [
    `times ${times.join(' ')}`,
    `subtitle ${json(title.subtitle ?? '', version)}`,
    `title ${json(title.title, version)}`,
  ];
  return parts.map((part) => `title ${playerArgument(name, version)} ${part}`);
}

export function actionBarCommand(name: string, text: Text, version: string): string {
  return `title ${playerArgument(name, version)} actionbar ${json(text, version)}`;
}

/** The game rule behind one of a world's switches, where the version has one. */
export function gameRuleFor(rule: keyof WorldRules, version: string): string | undefined {
  if (rule === 'pvp') return versionAtLeast(version, '1.21.9') ? 'pvp' : undefined;
  if (rule !== 'spawnMonsters') return undefined;
  if (versionAtLeast(version, '1.21.11')) return 'spawn_monsters';
  return versionAtLeast(version, '1.21.9') ? 'spawnMonsters' : 'doMobSpawning';
}
