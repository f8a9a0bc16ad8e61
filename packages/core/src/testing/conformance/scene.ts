import type { Registration } from '../../foundation/async/registration';
import type { Handler } from '../../pipeline/actions/context';
import type { Platform, PlatformEvents } from '../../world/sources/platform';
import type { Player } from '../../world/sources/player';
import { eventually } from './check';
import type { PlatformClient, PlatformHarness } from './platform-harness';

/** One player, from both sides. */
export interface Visitor {
  readonly client: PlatformClient;
  readonly player: Player;
}

/** The steps of some checks, by name. */
export type SceneChecks = Record<string, (scene: Scene) => Promise<void>>;

/** One check's use of a harness. It takes away again whatever the check added. */
export class Scene {
  readonly platform: Platform;
  private readonly registrations: Registration[] = [];
  private readonly visitors = new Set<Visitor>();

  constructor(readonly harness: PlatformHarness) {
    this.platform = harness.platform;
  }

  async join(name: string): Promise<Visitor> {
    const client = await this.harness.join(name);
    await eventually(() => this.online(name) !== undefined, `${name} to be among the players after joining`);
    const visitor = { client, player: this.online(name) as Player };
    this.visitors.add(visitor);
    return visitor;
  }

  async leave(visitor: Visitor): Promise<void> {
    const { name } = visitor.player;
    this.visitors.delete(visitor);
    await visitor.client.leave();
    await eventually(() => this.online(name) === undefined, `${name} not to be among the players after leaving`);
  }

  async detach(): Promise<void> {
    await this.harness.detach();
    // A detached platform need not notice who leaves.
    for (const { client } of this.visitors) await client.leave();
    this.visitors.clear();
  }

  command(syntax: string, handler: Handler, options: { readonly permission?: string } = {}): void {
    this.keep(this.harness.manager.command(syntax, options, handler));
  }

  /** The list fills as the events come. */
  record<Name extends keyof PlatformEvents>(name: Name): readonly PlatformEvents[Name][] {
    const events: PlatformEvents[Name][] = [];
    this.keep(this.platform.on(name, (event) => events.push(event)));
    return events;
  }

  keep(registration: Registration): void {
    this.registrations.push(registration);
  }

  /** Waits until the visitor has been shown the text, and gives all that they have seen. */
  async shown({ client, player }: Visitor, text: string): Promise<string> {
    let seen: readonly string[] = [];
    await eventually(
      async () => (seen = await client.seen()).some((line) => line.includes(text)),
      () => `${player.name} to be shown ${JSON.stringify(text)}, but they saw ${JSON.stringify(seen)}`,
    );
    return seen.join('\n');
  }

  async clear(): Promise<void> {
    for (const registration of this.registrations) registration.dispose();
    for (const visitor of this.visitors) await this.leave(visitor);
  }

  private online(name: string): Player | undefined {
    return this.platform.players().find((player) => player.name === name);
  }
}
