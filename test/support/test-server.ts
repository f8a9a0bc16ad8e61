import { TestPlayer } from './test-player';

/** A server on loopback that real clients join. */
export abstract class TestServer {
  abstract readonly port: number;
  abstract readonly version: string;
  private readonly joined: TestPlayer[] = [];

  /** Joins a real client, which leaves when the server stops. */
  async join(name: string): Promise<TestPlayer> {
    const player = this.connect(name);
    await player.spawned();
    return player;
  }

  /** As `join`, but returns at once, so that listeners can be added before the first packet. */
  connect(name: string): TestPlayer {
    const player = new TestPlayer(this, name);
    this.joined.push(player);
    return player;
  }

  protected async quitClients(): Promise<void> {
    await Promise.all(this.joined.map((player) => player.quit()));
  }
}
