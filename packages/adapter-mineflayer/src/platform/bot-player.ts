import { type KnownPlayer, type Location, type Platform, Player, type StyledText } from '@commandry/core';
import type { Link } from '../connection/link';
import type { Channel } from '../hearing/formats';
import { toPlainChat } from '../speaking/chat-lines';

const MOJANG_ID = /^.{14}4/;

/** Whether a list has a player's UUID or name. Only in offline mode are "steve" and "Steve" two players. */
export function isListed({ id, name }: KnownPlayer, list: readonly string[]): boolean {
  const bare = (uuid: string): string => uuid.replaceAll('-', '').toLowerCase();
  return list.some(
    (entry) =>
      entry === name || bare(entry) === bare(id) || (MOJANG_ID.test(id) && entry.toLowerCase() === name.toLowerCase()),
  );
}

/** A player whom the server vouches for. Replies go to the channel that they spoke in, and otherwise in a whisper. */
export class BotPlayer extends Player {
  readonly id: string;
  readonly name: string;
  readonly verified = true;
  // Truly private, so that logging a player does not print the whole bot with its session.
  readonly #link: Link;
  readonly #channel: Channel;

  constructor(
    link: Link,
    { id, name }: KnownPlayer,
    channel: Channel = 'whisper',
    readonly prefix = link.settings.prefixes[0],
  ) {
    super();
    this.id = id;
    this.name = name;
    this.#link = link;
    this.#channel = channel;
  }

  get operator(): boolean {
    return isListed(this, this.#link.settings.operators);
  }

  get platform(): Platform {
    return this.#link.platform;
  }

  get location(): Location | undefined {
    return this.#link.platform.locate(this);
  }

  hasPermission(node: string): boolean | undefined {
    return this.#link.settings.grants?.check(this, node);
  }

  reply(text: string): Promise<void> {
    return this.#link.voice.reply(this, this.id, this.#channel, text);
  }

  replyStyled(text: StyledText): Promise<void> {
    return this.reply(toPlainChat(text));
  }
}
