// The demo's game server, which main.ts forks.
import { printable } from 'commandry';
import { addWhispers, mendPlayerList, startGameServer } from './game-server';
import { answerRoundTrips } from './round-trip';

async function main(version: string): Promise<void> {
  const server = await startGameServer(version);
  mendPlayerList(server);
  addWhispers(server);
  answerRoundTrips(server);
  // Some of flying-squid's own commands throw on bad input, such as "/kill @".
  process.on('uncaughtException', (error) =>
    console.error(`The game server had an error: ${printable(error.message)}`),
  );
  process.send?.(server.listeningPort);
}

process.on('disconnect', () => process.exit(0));
main(process.argv[2] ?? '').catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exit(1);
});
