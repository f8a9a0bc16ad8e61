import {
  type Day,
  type Rule,
  RULE_KEYS,
  RULES,
  type RuleValue,
  type RuleValues,
  type Word,
  type WorldCalendar,
} from './model';

/** The game's own defaults, for a server whose values cannot be read. */
export const GAME_DEFAULTS: Readonly<Record<Rule, RuleValue>> = {
  difficulty: 'easy',
  pvp: true,
  spawnMonsters: true,
  spawnAnimals: true,
};

/** The rules that a calendar says anything about. It leaves the others to the server's operators. */
export function rulesOf({ rules, days }: WorldCalendar): Rule[] {
  return RULES.filter((rule) => rules[rule] ?? days.some((day) => day.rules[rule]));
}

/** Draws a day's values. It leaves out `no-change`, and a server's value that is unknown and was never changed. */
export function drawValues(calendar: WorldCalendar, day: Day, original: RuleValues, current: RuleValues): RuleValues {
  const draw = (words: readonly Word[] = []): Word => words[Math.floor(Math.random() * words.length)] ?? 'default';
  const values: Partial<Record<Rule, RuleValue>> = {};
  for (const rule of RULES) {
    let word = draw(day.rules[rule]);
    if (word === 'default') word = draw(calendar.rules[rule]);
    const fromServer = original[rule] ?? (current[rule] === undefined ? undefined : GAME_DEFAULTS[rule]);
    if (word === 'no-change') continue;
    const value = word === 'default' || word === 'server-default' ? fromServer : word;
    if (value !== undefined) values[rule] = value;
  }
  return values;
}

/** What a day's properties can be, by their keys in the file: `{ pvp: ['true', 'no-change'] }`. */
export function possibleValues(calendar: WorldCalendar, day: Day): Record<string, string[]> {
  const inherit = (words: readonly Word[] = ['default'], inherited: readonly Word[] = ['server-default']): Word[] =>
    words.flatMap((word) => (word === 'default' ? inherited : word));
  return Object.fromEntries(
    rulesOf(calendar).map((rule) => [
      RULE_KEYS[rule],
      [...new Set(inherit(day.rules[rule], inherit(calendar.rules[rule])))].map(String),
    ]),
  );
}
