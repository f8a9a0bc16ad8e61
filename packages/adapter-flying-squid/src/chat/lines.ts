import { type Span, StyledText, type Text } from '@commandry/core';

// With a style on every character this still fits a packet's string.
const MAX_LINE = 2000;

function spansOf(text: Text): readonly Span[] {
  return typeof text === 'string' ? [{ text }] : text.spans;
}

/** The text from one offset to another, with its styles. */
export function slice(text: Text, start: number, end = Infinity): StyledText {
  const spans: Span[] = [];
  let offset = 0;
  for (const span of spansOf(text)) {
    const part = span.text.slice(Math.max(0, start - offset), Math.max(0, end - offset));
    if (part !== '') spans.push({ ...span, text: part });
    offset += span.text.length;
  }
  return new StyledText(spans);
}

/** Splits at line breaks, and splits a line that is too long for a packet between whole characters. */
export function linesOf(text: Text): StyledText[] {
  const lines: Span[][] = [[]];
  let room = MAX_LINE;
  for (const span of spansOf(text)) {
    for (const [index, part] of span.text.split(/\r?\n/).entries()) {
      for (let rest = part, fresh = index > 0; fresh || rest !== ''; fresh = rest !== '') {
        if (fresh) {
          lines.push([]);
          room = MAX_LINE;
        }
        const piece = rest.length <= room ? rest : rest.slice(0, room).replace(/\p{Cs}$/u, '');
        if (piece !== '') lines.at(-1)?.push({ ...span, text: piece });
        rest = rest.slice(piece.length);
        room -= piece.length;
      }
    }
  }
  return lines.map((spans) => new StyledText(spans));
}

/** As much as fits one packet, for a place that shows a single line. */
export function oneLine(text: Text): StyledText {
  const spans = slice(text, 0, MAX_LINE).spans;
  return new StyledText(spans.map((span) => ({ ...span, text: span.text.replace(/\r?\n/g, ' ') })));
}

export function red(text: Text): StyledText {
  return new StyledText(spansOf(text).map((span) => ({ color: 'red', ...span })));
}
