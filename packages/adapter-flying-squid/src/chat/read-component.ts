import { CommandError, type Span, type Style, StyledText } from '@commandry/core';

const FORMATS = ['bold', 'italic', 'underlined', 'strikethrough', 'obfuscated'];
const COLOR =
  /^(?:#[\da-fA-F]{6}|black|gold|yellow|white|light_purple|dark_purple|(?:dark_)?(?:blue|green|aqua|red|gray))$/;

function styleOf(fields: Record<string, unknown>, inherited: Style): Style {
  const { color } = fields;
  return {
    ...inherited,
    ...(typeof color === 'string' && COLOR.test(color) && { color: color as NonNullable<Style['color']> }),
    // Older commands write "true" in quotes.
    ...Object.fromEntries(
      FORMATS.filter((key) => key in fields).map((key) => [key, [true, 'true'].includes(fields[key] as string)]),
    ),
  };
}

/** Adds a component's spans, and returns the style that its children inherit. */
function collect(component: unknown, inherited: Style, spans: Span[], ignored: Set<string>): Style {
  if (Array.isArray(component)) {
    const [first = '', ...others] = component as unknown[];
    const style = collect(first, inherited, spans, ignored);
    for (const other of others) collect(other, style, spans, ignored);
    return style;
  }
  const fields = (typeof component === 'object' ? (component ?? {}) : { text: component }) as Record<string, unknown>;
  const { text, extra, ...rest } = fields;
  if (typeof text !== 'string' && typeof text !== 'number' && typeof text !== 'boolean') {
    throw new CommandError(
      'Each part of the text needs a "text". Translations, scores and selectors are not supported.',
    );
  }
  for (const key of Object.keys(rest)) if (key !== 'color' && !FORMATS.includes(key)) ignored.add(key);
  const style = styleOf(fields, inherited);
  if (text !== '') spans.push({ ...style, text: String(text) });
  if (extra !== undefined) collect(['', extra].flat(), style, spans, ignored);
  return style;
}

/** The text and styles of a JSON chat component, and the keys that are neither, such as `clickEvent`. */
export function readComponent(json: string): { text: StyledText; ignored: ReadonlySet<string> } {
  let component: unknown;
  try {
    component = JSON.parse(json);
  } catch (cause) {
    throw new CommandError('The text is not JSON. Write it as {"text":"Hello","color":"gold"}.', { cause });
  }
  const spans: Span[] = [];
  const ignored = new Set<string>();
  collect(component, {}, spans, ignored);
  return { text: new StyledText(spans), ignored };
}
