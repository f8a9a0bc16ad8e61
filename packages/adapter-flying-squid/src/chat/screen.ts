import type { Text, Title } from '@commandry/core';
import { versionAtLeast } from '@commandry/minecraft';
import type { Client } from '../server/internals';
import { linesOf, oneLine } from './lines';
import { type FieldsWithText, writeWithText } from './text-encoder';

const NOBODY = '00000000-0000-0000-0000-000000000000';
const MAX_TICKS = 2 ** 31 - 1;

// A number that does not fit its field would break the player's connection.
function ticks(name: string, value: number): number {
  if (value >= 0 && value <= MAX_TICKS) return Math.round(value);
  throw new RangeError(`A title's ${name} is a number of ticks from 0, not ${value}.`);
}

/** What one client shows, in the packets of its version. */
export class Screen {
  constructor(
    private readonly client: Client,
    private readonly version: string,
    private readonly isOpen: () => boolean,
  ) {}

  /** Does nothing once the player has left. */
  write(name: string, fields: object | FieldsWithText): void {
    if (!this.isOpen()) return;
    if (typeof fields === 'function') writeWithText(this.client, this.version, name, fields as FieldsWithText);
    else this.client.write(name, fields);
  }

  chat(text: Text): void {
    for (const line of linesOf(text)) this.system(line, false);
  }

  actionBar(text: Text): void {
    if (this.since('1.17')) this.write('action_bar', (encode) => ({ text: encode(oneLine(text)) }));
    else if (this.since('1.11')) this.write('title', (encode) => ({ action: 2, text: encode(oneLine(text)) }));
    else this.system(oneLine(text), true);
  }

  /** The client keeps times and a subtitle for the next title, so all three are sent each time. */
  showTitle({ title, subtitle = '', fadeIn = 10, stay = 70, fadeOut = 20 }: Title): void {
    this.titleTimes(fadeIn, stay, fadeOut);
    this.titleText('subtitle', subtitle);
    this.titleText('title', title);
  }

  titleTimes(fadeIn: number, stay: number, fadeOut: number): void {
    const times = { fadeIn: ticks('fadeIn', fadeIn), stay: ticks('stay', stay), fadeOut: ticks('fadeOut', fadeOut) };
    if (this.since('1.17')) this.write('set_title_time', times);
    else this.titleAction(3, times);
  }

  titleText(part: 'title' | 'subtitle', text: Text): void {
    const name = part === 'title' ? 'set_title_text' : 'set_title_subtitle';
    const action = part === 'title' ? 0 : 1;
    this.write(this.since('1.17') ? name : 'title', (encode) => ({ action, text: encode(oneLine(text)) }));
  }

  clearTitle(reset: boolean): void {
    if (this.since('1.17')) this.write('clear_titles', { reset });
    else this.titleAction(reset ? 5 : 4);
  }

  // The action bar became action 2 in 1.11, which moved the later ones up.
  private titleAction(action: number, fields?: object): void {
    this.write('title', { action: this.since('1.11') ? action : action - 1, ...fields });
  }

  private system(line: Text, isActionBar: boolean): void {
    const type = isActionBar ? 2 : 1;
    if (this.since('1.19')) this.write('system_chat', (encode) => ({ content: encode(line), type, isActionBar }));
    else this.write('chat', (encode) => ({ message: encode(line), position: type, sender: NOBODY }));
  }

  private since(version: string): boolean {
    return versionAtLeast(this.version, version);
  }
}
