import { memoize } from '../../foundation/memoize';
import { say } from '../../foundation/messages/catalogue';
import { excerpt } from '../../foundation/text/printable';
import { halfWidth } from '../../foundation/text/words';
import { Rejection } from './argument-type';
import { INVALID, OUT_OF_RANGE } from './numbers';
import { RANK, withTraits } from './traits';

const AMOUNT = /^([+-]?)([\d.,'’]{1,64})([kmb]?)$/i;
const EXPONENTS: Readonly<Record<string, number>> = { k: 3, m: 6, b: 9 };
/** A double holds any decimal of this many digits. */
const EXACT_DIGITS = 15;

const PLAIN = /^(?<whole>\d+)$|^(?<head>\d*)[.,](?<fraction>\d+)$/;
const GROUPED = /^(?<whole>[1-9]\d{0,2}(?<mark>[.,'’])\d{3}(?:\k<mark>\d{3})*)(?:(?!\k<mark>)[.,](?<fraction>\d+))?$/;
/** It is a group in some countries and a fraction in others. */
const AMBIGUOUS = /^0*([1-9]\d*)([.,])(\d{3})$/;

/** The amount in plain digits and at most one point, as in `1500.25`. */
function toDecimal(word: string, groupMark: () => string): string | Rejection {
  const [, sign = '', number = '', unit = ''] = AMOUNT.exec(halfWidth(word)) ?? [];
  const [, before, mark, after = ''] = AMBIGUOUS.exec(number) ?? [];
  const grouped = GROUPED.exec(number);
  if (before !== undefined && (!grouped || mark !== groupMark())) {
    const decimal = `${sign}${before}.${after.endsWith('0') ? after.slice(0, 2) : `${after}0`}${unit}`;
    const values = { word: excerpt(word), grouped: sign + before + after + unit, decimal };
    return new Rejection('invalid-argument', say('error.invalid-argument.separator', values));
  }
  const parts = (grouped ?? PLAIN.exec(number))?.groups;
  if (!parts) return INVALID;
  const { head = '', whole = head, fraction = '' } = parts;
  // The point is moved in the text, since 1.1 * 1e6 is not 1,100,000.
  const exponent = EXPONENTS[unit.toLowerCase()] ?? 0;
  return `${sign}${whole.replace(/\D/g, '')}${fraction.slice(0, exponent).padEnd(exponent, '0')}.${fraction.slice(exponent)}`;
}

function toAmount(decimal: string): number | Rejection {
  // Adding zero turns -0 into 0.
  const value = Number(decimal) + 0;
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) return OUT_OF_RANGE;
  const digits = decimal.replace(/\.0*$/, '').replace(/\D/g, '').replace(/^0+/, '');
  return digits.replace(/0+$/, '').length <= EXACT_DIGITS || digits === String(Math.abs(value)) ? value : INVALID;
}

/** Definitions are written in English, whatever the player's locale. */
function asTyped(text: string): string {
  return text.replace(/\S+/g, (word) => {
    const decimal = toDecimal(
      word.replace(/\.\d{3}(?=[kmb]?$)/i, (fraction) => `${fraction}0`),
      () => ',',
    );
    return typeof decimal === 'string'
      ? decimal.replace(/\.$/, '').replace(/\.\d{3}$/, (fraction) => `${fraction}0`)
      : word;
  });
}

export const amount = withTraits<number>(
  { rank: RANK.amount, takes: 'word', ordered: true, asTyped },
  {
    name: 'amount',
    expected: say('type.amount'),
    replaceable: true,
    parse(input) {
      const decimal = toDecimal(input.word(), () => groupMarkOf(input.locale));
      return typeof decimal === 'string' ? toAmount(decimal) : decimal;
    },
  },
);

const MAX_CACHED_LOCALES = 256;

/** What a locale puts between thousands, or `''` when that is unknown. */
const groupMarkOf = memoize(MAX_CACHED_LOCALES, (locale: string) => askIntl(locale.replaceAll('_', '-')) ?? '');

function askIntl(tag: string): string | undefined {
  try {
    // For a locale that it lacks, Intl would answer for that of the machine.
    if (Intl.NumberFormat.supportedLocalesOf(tag).length === 0) return undefined;
    return new Intl.NumberFormat(tag).formatToParts(1_000_000).find(({ type }) => type === 'group')?.value;
  } catch {
    return /^en\b/i.test(tag) ? ',' : undefined;
  }
}
