import type { Place } from '@commandry/config';
import type { WorldRules } from '@commandry/core';

export type Rule = keyof WorldRules;
export type RuleValue = WorldRules[Rule];
export type RuleValues = Readonly<Partial<Record<Rule, RuleValue | undefined>>>;

/** One of the words of a property. */
export type Word = RuleValue | 'default' | 'server-default' | 'no-change';

/** The words that a world or a day gives each property. One of them is drawn each time. */
export type RuleWords = Readonly<Partial<Record<Rule, readonly Word[]>>>;

/** Each rule's key in a file. */
export const RULE_KEYS = {
  difficulty: 'difficulty',
  pvp: 'pvp',
  spawnMonsters: 'spawn-monsters',
  spawnAnimals: 'spawn-animals',
} as const satisfies Record<Rule, string>;

export const RULES = Object.keys(RULE_KEYS) as readonly Rule[];

/** A day of a game calendar. */
export interface Day {
  readonly name: string;
  /** Ticks from its own sunrise. */
  readonly begins: number;
  readonly rules: RuleWords;
  readonly commands: readonly string[];
}

/** The calendar of one world. */
export interface WorldCalendar {
  readonly name: string;
  readonly place: Place;
  readonly order: 'linear' | 'universal' | 'random';
  readonly rules: RuleWords;
  readonly onEnable: readonly string[];
  readonly onDisable: readonly string[];
  readonly days: readonly Day[];
}

/** What a file of game calendars means. */
export interface GameFile {
  readonly kind: 'game';
  readonly worlds: readonly WorldCalendar[];
}
