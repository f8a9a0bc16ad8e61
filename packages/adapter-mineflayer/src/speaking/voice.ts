import { printable, type Source } from '@commandry/core';
import { versionAtLeast } from '@commandry/minecraft';
import type { Link } from '../connection/link';
import type { Channel } from '../hearing/formats';
import { message } from '../messages';
import { playerArgument } from '../platform/vanilla-commands';
import { type Speech, toChatLines } from './chat-lines';
import { Outbox } from './outbox';

/** All that a bot types goes through here. */
export class Voice {
  /** The first word of the last command that was sent, such as `/title`. */
  lastCommand: string | undefined;
  private readonly outbox: Outbox;
  private closed = false;

  constructor(private readonly link: Link) {
    const wire = { ready: () => this.playing, send: (line: string) => this.type(line) };
    this.outbox = new Outbox(wire, link.manager.clock, link.settings.pace);
  }

  /** The longest line that the server takes, in UTF-16 units. */
  get limit(): number {
    const { bot, botOptions } = this.link;
    return botOptions?.chatLengthLimit ?? (versionAtLeast(bot.version, '1.11') ? 256 : 100);
  }

  /** Resolves when the text has been sent or dropped. A player's lines share one lane, however they were asked for. */
  async reply(to: Source, playerId: string, channel: Channel, text: string): Promise<void> {
    const { manager, platform } = this.link;
    const name = printable(to.name);
    if (this.closed || !platform.roster.withId(playerId)) {
      manager.logger.debug(`A reply to ${name} was dropped, since they or the bot have left.`);
      return;
    }
    let speech: Speech;
    try {
      speech = this.speech(channel === 'whisper' ? to.name : undefined);
    } catch (cause) {
      manager.logger.warn(`A whisper to ${name} was dropped.`, cause);
      return;
    }
    await this.outbox.offer(playerId, toChatLines(text, speech), (count) => {
      manager.logger.warn(`Too much was waiting to be said. Lines for ${name} that were dropped: ${count}.`);
      const notice = manager.messages.render(message('mineflayer.dropped', { name, count }), to);
      return toChatLines(String(notice), speech)[0] ?? '';
    });
  }

  /** Says a text in public, all of it, or rejects. */
  async announce(text: string): Promise<void> {
    this.checkConnected();
    await this.outbox.demand(toChatLines(text, this.speech()));
  }

  /** Sends commands whole and in order. If one of them cannot be typed, it rejects and none is sent. */
  async command(...commands: readonly string[]): Promise<void> {
    this.checkConnected();
    for (const command of commands) this.checkCommand(command);
    await this.outbox.demand(commands.map((command) => `/${command}`));
  }

  checkConnected(): void {
    if (this.closed) throw new Error('The bot has disconnected, or was detached.');
    if (!this.link.fleet)
      throw new Error('The bot has not spawned yet. Wait for the manager\'s "platformAttached" event.');
  }

  /** Drops what was still to be said to a player. */
  forget(playerId: string): void {
    this.outbox.discard(new Error('The player has left.'), playerId);
  }

  /** Sends what had to wait while the bot was between servers. */
  resume(): void {
    this.outbox.flush();
  }

  close(): void {
    this.closed = true;
    const lost = this.outbox.discard(new Error('The bot disconnected, or was detached, before it could send this.'));
    if (lost > 0)
      this.link.manager.logger.warn(`The bot disconnected, or was detached. Lines that it had not sent: ${lost}.`);
  }

  private get playing(): boolean {
    return (this.link.bot._client.state as string) === 'play';
  }

  private speech(whisperTo?: string): Speech {
    const { bot, settings } = this.link;
    const header =
      whisperTo === undefined ? '' : `/${settings.whisperCommand} ${playerArgument(whisperTo, bot.version)} `;
    return { limit: this.limit, prefixes: settings.prefixes, header };
  }

  private checkCommand(command: string): void {
    const quoted = JSON.stringify(`/${printable(command.slice(0, 40))}${command.length > 40 ? '…' : ''}`);
    if (command.trim() === '') throw new RangeError('The command is empty.');
    if (printable(command) !== command) {
      throw new RangeError(
        `The command ${quoted} has a line break, a control character or §, for which a server kicks.`,
      );
    }
    if (command.length + 1 > this.limit) {
      throw new RangeError(
        `The command ${quoted} has ${command.length + 1} characters, and a bot can type ${this.limit}.`,
      );
    }
  }

  private type(line: string): void {
    const { bot } = this.link;
    // After bot.quit(), and until the socket has closed, the client throws lines away without a word.
    const { serializer } = bot._client as unknown as { serializer: { writable: boolean } };
    if (!serializer.writable) throw new Error('The bot disconnected before it could send this.');
    bot.chat(line);
    if (line.startsWith('/')) this.lastCommand = line.split(' ', 1)[0];
  }
}
