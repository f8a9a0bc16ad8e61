import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { count, figure, finish, promise, spread, step, support } from '../scenario.mjs';

const CLIENTS = 50;
const ROUNDS = 100;
const LINES = [(n) => `/now ${n}`, (n) => `/pay ${n} Player0 5`, (n) => `/later ${n}`, (n) => `/refuse ${n}`];

const server = await support('squid-server').SquidServer.start({
  version: '1.21.4',
  module: fileURLToPath(new URL('../children/server-plugin.cjs', import.meta.url)),
  settings: { 'max-players': CLIENTS, 'view-distance': 1 },
});

const clients = [];
for (let index = 0; index < CLIENTS; index++) {
  step(`joining client ${index}`);
  const player = await server.join(`Player${index}`);
  player.bot.physicsEnabled = false;
  clients.push({ player, completions: player.packets('tab_complete') });
}
// Chunks and the player list are still on their way, and are not what is measured.
await pause(2000);

const times = { commands: [], completions: [] };
async function timed(kind, request) {
  const start = performance.now();
  await request();
  times[kind].push(performance.now() - start);
}

step('sending commands and completions');
const start = performance.now();
await Promise.all(
  clients.map(async ({ player, completions }) => {
    for (let round = 0; round < ROUNDS; round++) {
      await timed('completions', () => {
        player.bot._client.write('tab_complete', { transactionId: round, text: `/find ${round} ` });
        return completions.next();
      });
      await timed('commands', () => player.ask(LINES[round % LINES.length](round), 'answer '));
    }
  }),
);
const seconds = (performance.now() - start) / 1000;
// Time for an answer that comes twice to arrive.
await pause(1000);

const exactly = (found, expected) => found.length === ROUNDS && found.every((item, round) => item === expected(round));
const answered = clients.filter(({ player: { name, heard } }) =>
  exactly(
    heard.filter((line) => line.includes('answer ')),
    (round) => `answer ${name} ${round}`,
  ),
);
const completed = clients.filter(({ player: { name }, completions }) =>
  exactly(
    completions.items.map(({ transactionId, matches }) => `${transactionId} ${matches.map(({ match }) => match)}`),
    (round) => `${round} ${name}-${round}`,
  ),
);
promise(
  answered.length === CLIENTS,
  `${answered.length} of ${CLIENTS} clients had each of ${ROUNDS} commands answered once, and saw no other answer`,
);
promise(
  completed.length === CLIENTS,
  `${completed.length} of ${CLIENTS} clients had each of ${ROUNDS} completions answered once, and saw no other`,
);
promise(server.alive, 'the server is still up');
figure(`commands: ${spread(times.commands)}`);
figure(`completions: ${spread(times.completions)}`);
figure(
  `${count((2 * CLIENTS * ROUNDS) / seconds)} requests a second, each client asking again as soon as it is answered`,
);
await server.stop();
finish();
