import { memoize } from '../memoize';
import { durationParts, formatDuration } from '../text/format-duration';

/** Whether a list means all of its items or one of them. */
export type ListKind = 'and' | 'or';

/** How a language writes durations and lists, and which plural form a number takes in it. */
export interface Language {
  duration(milliseconds: number): string;
  list(items: readonly string[], kind: ListKind): string;
  plural(count: number): string;
}

/** Needs no `Intl`, and so stands in for every language that the runtime lacks. */
export const ENGLISH: Language = {
  duration: formatDuration,
  list: (items) => items.join(', '),
  plural: (count) => (Math.abs(count) === 1 ? 'one' : 'other'),
};

const MAX_CACHED_LANGUAGES = 256;

// The game's older fonts draw a box for a no-break space or a direction mark.
function withPlainSpaces(text: string): string {
  return text.replace(/[\u00a0\u202f]/g, ' ').replace(/[\u061c\u200e\u200f]/g, '');
}

function intlLanguage(tag: string): Language {
  // Short units take no case endings, so they fit any sentence.
  const unitFormat = (unit: string): Intl.NumberFormat =>
    new Intl.NumberFormat(tag, { style: 'unit', unit, unitDisplay: 'short', useGrouping: false });
  const units = { d: unitFormat('day'), h: unitFormat('hour'), m: unitFormat('minute'), s: unitFormat('second') };
  const unitList = new Intl.ListFormat(tag, { type: 'unit', style: 'narrow' });
  const lists = { and: new Intl.ListFormat(tag), or: new Intl.ListFormat(tag, { type: 'disjunction' }) };
  const plurals = new Intl.PluralRules(tag);
  return {
    duration: (milliseconds) =>
      withPlainSpaces(unitList.format(durationParts(milliseconds).map(([count, unit]) => units[unit].format(count)))),
    list: (items, kind) => lists[kind].format(items),
    plural: (count) => plurals.select(count),
  };
}

function createLanguage(tag: string): Language {
  try {
    // For a language that it lacks, Intl would use that of the machine.
    return /^en\b/.test(tag) || Intl.ListFormat.supportedLocalesOf(tag).length === 0 ? ENGLISH : intlLanguage(tag);
  } catch {
    // The tag is malformed, or the runtime has no Intl.
    return ENGLISH;
  }
}

/** The language of a tag such as `pt-br`. It is cached, since making a formatter costs as much as many lines. */
export const languageOf = memoize(MAX_CACHED_LANGUAGES, createLanguage);
