import {
  type ArgumentInput,
  type Entity,
  type KnownPlayer,
  Message,
  Player,
  Rejection,
  type Suggestion,
  type SuggestionRequest,
} from '@commandry/core';
import { ANY_WORD, CLIENT_STEPS, type ClientParser, type NativeType, readBy } from '../brigadier/parsers';
import { say } from '../messages';
import { readSelector } from '../selectors/read-selector';
import { type Candidate, candidatesOf, measures, select } from '../selectors/select';
import { maySelect, reachesMobs, type Selector, SELECTOR_KINDS } from '../selectors/selector';
import { suggestOptions } from '../selectors/suggest-selector';
import { quote } from './quote';
import type { RegistryLookup } from './registry-types';

const MEANINGS = {
  '@s': 'Yourself',
  '@p': 'The nearest player',
  '@r': 'A random player',
  '@a': 'All players',
  '@e': 'All entities',
};

/** What a type that names players or entities allows. */
interface Reach {
  readonly several: boolean;
  readonly mobs: boolean;
  readonly lookup: RegistryLookup;
}

/** By UUID, then by exact name, then by name in any case. An offline-mode server may have both `Steve` and `steve`. */
export function findByNameOrId<T extends KnownPlayer>(all: readonly T[], word: string): T | undefined {
  const folded = word.toLowerCase();
  const digits = /^[\da-f-]{32,36}$/.test(folded) ? folded.replaceAll('-', '') : undefined;
  return (
    (digits === undefined ? undefined : all.find(({ id }) => id.replaceAll('-', '') === digits)) ??
    all.find(({ name }) => name === word) ??
    all.find(({ name }) => name.toLowerCase() === folded)
  );
}

// As in the game, the selector's text decides, so that a line does not start to fail when a second player joins.
function faultOf(selector: Selector, { source }: ArgumentInput, { several, mobs, lookup }: Reach): Message | undefined {
  if (!several && selector.limit > 1) return say('minecraft.selector.several');
  if (!mobs && reachesMobs(selector)) return say('minecraft.selector.not-players');
  if (measures(selector) && !source.location) return say('minecraft.no-location', { name: source.name });
  const unknown = selector.filters.find(
    ({ field, value }) => field === 'type' && value !== 'player' && !lookup('entities', source).has(value),
  );
  return unknown && say('minecraft.selector.type', { value: quote(unknown.value) });
}

function readSelected(word: string, input: ArgumentInput, reach: Reach): Candidate[] | Rejection {
  if (!maySelect(input.caller)) return input.reject(say('minecraft.selector.forbidden'));
  const selector = readSelector(word, input);
  if (selector instanceof Message) return input.reject(selector);
  const fault = faultOf(selector, input, reach);
  if (fault) return input.reject(fault);
  const found = select(selector, input.source, reach.mobs);
  return found.length > 0 ? found : input.reject(say(`minecraft.selector.no-${reach.mobs ? 'entity' : 'player'}`));
}

function readNamed(word: string, input: ArgumentInput, { mobs }: Reach): Candidate[] | Rejection {
  const players = input.source.platform?.players() ?? [];
  const id = findByNameOrId(players, word)?.id ?? word.toLowerCase();
  const found = candidatesOf(input.source, mobs).find(({ entity }) => entity.id === id);
  if (found) return [found];
  const wording = say(mobs ? 'minecraft.no-entity' : 'minecraft.no-player', { name: quote(word) });
  return input.reject(wording, { alternatives: players.map(({ name }) => name) });
}

function suggestTargets(request: SuggestionRequest, { several, mobs, lookup }: Reach): (string | Suggestion)[] {
  const selects = maySelect(request.caller);
  const options = selects ? suggestOptions(request, lookup) : undefined;
  if (options) return options;
  if (request.words.length > 0) return [];
  const names = request.source.platform?.players().map(({ name }) => name) ?? [];
  const kinds = SELECTOR_KINDS.filter(
    (kind) => selects && (kind === '@a' ? several : kind !== '@e' || (several && mobs)),
  );
  return [...names, ...kinds.map((kind) => ({ text: kind, description: MEANINGS[kind] }))];
}

function targetType<T>(reach: Reach, parser: ClientParser, toValue: (found: Candidate[]) => T): NativeType<T> {
  return {
    expected: say(`minecraft.expected.${reach.mobs ? 'entity' : reach.several ? 'players' : 'player'}`),
    multiWord: true,
    [CLIENT_STEPS]: readBy(() => parser),
    parse(input) {
      const word = input.word();
      const found = (word.startsWith('@') ? readSelected : readNamed)(word, input, reach);
      return found instanceof Rejection ? found : toValue(found);
    },
    suggest: (request) => suggestTargets(request, reach),
  };
}

// minecraft-protocol calls the bit for a single target onlyAllowEntities. The other bit would refuse a player's UUID.
function entityParser(several: boolean): ClientParser {
  return {
    parser: 'minecraft:entity',
    properties: { unused: 0, onlyAllowPlayers: 0, onlyAllowEntities: Number(!several) },
  };
}

export function targetTypes(lookup: RegistryLookup): {
  player: NativeType<Player>;
  players: NativeType<Player[]>;
  entity: NativeType<Entity>;
  entities: NativeType<Entity[]>;
} {
  const players = (found: Candidate[]): Player[] => found.flatMap(({ player }) => player ?? []);
  const entities = (found: Candidate[]): Entity[] => found.map(({ entity }) => entity);
  return {
    player: {
      ...targetType({ several: false, mobs: false, lookup }, ANY_WORD, (found) => players(found)[0] as Player),
      valueClass: Player,
    },
    players: targetType({ several: true, mobs: false, lookup }, entityParser(true), players),
    entity: targetType(
      { several: false, mobs: true, lookup },
      entityParser(false),
      (found) => entities(found)[0] as Entity,
    ),
    entities: targetType({ several: true, mobs: true, lookup }, entityParser(true), entities),
  };
}
