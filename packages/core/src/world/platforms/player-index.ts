import { WordTable } from '../../foundation/text/word-table';
import { fold } from '../../foundation/text/words';
import type { Player } from '../sources/player';

/** The length of a UUID without its dashes. */
const UUID_DIGITS = 32;

/** Online players by UUID and by name. */
export class PlayerIndex {
  /** It remembers where each was filed, since a player's name may change. */
  private readonly byId = new Map<string, { readonly player: Player; readonly key: string }>();
  /** A list where several names fold alike. An offline-mode server may have both `Steve` and `steve`. */
  private readonly byName = new WordTable<Player | Player[]>();

  constructor(players: readonly Player[]) {
    for (const player of players) this.add(player);
  }

  get size(): number {
    return this.byId.size;
  }

  /** It replaces a player with the same id. */
  add(player: Player): void {
    this.remove(player);
    const key = fold(player.name);
    const namesakes = this.byName.get(key);
    this.byName.set(key, namesakes ? [namesakes, player].flat() : player);
    this.byId.set(idKey(player.id), { player, key });
  }

  remove({ id }: Player): void {
    const entry = this.byId.get(idKey(id));
    if (!entry) return;
    this.byId.delete(idKey(id));
    const others = [this.byName.get(entry.key) ?? []].flat().filter((each) => each !== entry.player);
    if (others.length > 0) this.byName.set(entry.key, others);
    else this.byName.delete(entry.key);
  }

  /** By UUID, then by exact name, then by name in any case. */
  find(word: string): Player | undefined {
    const identified = word.length >= UUID_DIGITS ? this.byId.get(idKey(word)) : undefined;
    if (identified) return identified.player;
    const named = this.byName.find(word);
    return Array.isArray(named) ? searchPlayers(named, word) : named;
  }
}

/** A UUID is the same in either case, and with or without dashes. A shorter id is taken as it is. */
function idKey(id: string): string {
  return id.length >= UUID_DIGITS ? id.toLowerCase().replaceAll('-', '') : id;
}

/** What an index of these players would find. */
export function searchPlayers(players: readonly Player[], word: string): Player | undefined {
  const folded = fold(word);
  return (
    players.find(({ id }) => word.length >= UUID_DIGITS && idKey(id) === idKey(word)) ??
    players.find(({ name }) => name === word) ??
    players.find(({ name }) => fold(name) === folded)
  );
}
