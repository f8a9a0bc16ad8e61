import { setTimeout as pause } from 'node:timers/promises';
import { attach } from '@commandry/adapter-mineflayer';
import { CommandManager } from '@commandry/core';
import { RecordingLogger } from '@commandry/core/testing';
import { count, figure, finish, promise, spread, support } from '../scenario.mjs';

const OTHERS = ['Steve', 'Alex', 'Kai'];
const QUESTIONS = 9;
const QUESTION_INTERVAL = 2500;
const PATIENCE = 5000;
const FLOOD = ['!help', '!nonsense', '!story', `!echo ${'x'.repeat(240)}`, '!echo /op Eve', '!echo'];

// The server kicks for spam as vanilla does. The bot is no operator, has its default pace, and has no rate limit.
const server = await support('protocol-server').ProtocolServer.start({ version: '1.21.4' });
const manager = new CommandManager({ help: true, logger: new RecordingLogger() });
manager.command('echo <text...>', (_source, { text }) => text);
manager.command('story', () => Array(20).fill('Once upon a time.'));
const bot = server.connect('Bot');
attach(bot.bot, manager);
await bot.spawned();
server.addPlayers('Eve', ...OTHERS);
await server.sync();

let flooded = 0;
const flood = setInterval(() => {
  const line = FLOOD[flooded++ % FLOOD.length];
  if (flooded % 5 === 0) server.whisper('Eve', 'Bot', line);
  else server.say('Eve', line);
}, 5);

const waits = [];
for (let question = 0; question < QUESTIONS; question++) {
  await pause(QUESTION_INTERVAL);
  // This server sends no keep-alives of its own, and a client that misses them for 30 s hangs up.
  await server.sync();
  const start = performance.now();
  server.say(OTHERS[question % OTHERS.length], `!echo question-${question}`);
  const answer = server.received.next(({ line }) => line.includes(`question-${question}`));
  waits.push(
    await answer.then(
      () => performance.now() - start,
      () => Infinity,
    ),
  );
  if (waits.at(-1) === Infinity) break;
}
clearInterval(flood);

const sent = server.received.items;
promise(
  Math.max(...waits) <= PATIENCE,
  `${waits.filter((wait) => wait <= PATIENCE).length} of ${QUESTIONS} questions by others were answered within ${PATIENCE / 1000} s: ${spread(waits)}`,
);
promise(server.kicks.length === 0, `the bot was kicked ${server.kicks.length} times`);
promise(
  sent.every(({ line }) => !/^\/(?!tell )/.test(line)),
  'the bot sent no command but whispers',
);
figure(`the flooder sent ${count(flooded)} lines, and the bot ${sent.length}`);
await server.stop();
finish();
