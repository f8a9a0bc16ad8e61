import type { CommandManager, KnownPlayer, Platform, Registration } from '@commandry/core';

/** One bot of a fleet. */
export interface Member {
  readonly platform: Platform & { readonly met: ReadonlyMap<string, KnownPlayer> };
  readonly name: string;
  isCommand(message: string): boolean;
}

interface TakenLine {
  readonly key: string;
  readonly at: number;
  /** The bots that have yet to hear it. */
  readonly awaited: Set<Member>;
}

// A bot that lags further behind than this has lost its connection.
const LONGEST_LAG = 60_000;
const fleets = new WeakMap<CommandManager, Map<string, Fleet>>();

/** The bots of one manager on one server. It outlasts them, so that a reconnect keeps the known players. */
export class Fleet {
  /** The players known to the bot that leads, or that last did. */
  met: ReadonlyMap<string, KnownPlayer> = new Map();
  private members: readonly Member[] = [];
  private taken: TakenLine[] = [];
  private lead: { readonly member: Member; readonly attachment: Registration } | undefined;

  private constructor(private readonly manager: CommandManager) {}

  static of(manager: CommandManager, serverId: string): Fleet {
    const byServer = fleets.get(manager) ?? new Map<string, Fleet>();
    const fleet = byServer.get(serverId) ?? new Fleet(manager);
    fleets.set(manager, byServer.set(serverId, fleet));
    return fleet;
  }

  add(member: Member): void {
    this.members = [...this.members, member];
    this.chooseLead();
  }

  remove(member: Member): void {
    this.members = this.members.filter((other) => other !== member);
    const { lead } = this;
    if (lead?.member !== member) return;
    this.lead = undefined;
    lead.attachment.dispose();
    this.chooseLead();
  }

  includes(name: string): boolean {
    return this.members.some((member) => member.name === name);
  }

  isCommand(message: string): boolean {
    return this.members.some((member) => member.isCommand(message));
  }

  /** Whether this bot is the first to hear a public command, and so the one to run it. */
  take(member: Member, sender: string, message: string): boolean {
    const at = this.manager.clock.monotonic();
    const key = `${sender} ${message}`;
    this.taken = this.taken.filter((line) => line.awaited.size > 0 && at - line.at < LONGEST_LAG);
    if (this.taken.some((line) => line.key === key && line.awaited.delete(member))) return false;
    this.taken.push({ key, at, awaited: new Set(this.members.filter((other) => other !== member)) });
    return true;
  }

  // Only one platform is attached to the manager, so that it hears of each join, leave and chat line once.
  private chooseLead(): void {
    const [member] = this.members;
    if (this.lead || !member) return;
    this.met = member.platform.met;
    // Attaching calls listeners, which may add or remove bots.
    const lead = { member, attachment: { dispose: (): void => undefined } };
    this.lead = lead;
    lead.attachment = this.manager.attach(member.platform);
    if (!this.members.includes(member)) lead.attachment.dispose();
  }
}
