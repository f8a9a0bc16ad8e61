import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { describeWithRedis } from '../support/redis';
import { useFolder, useRedis } from './places';

const PLAYERS = Array.from({ length: 1000 }, (_, index) => `player${String(index).padStart(3, '0')}`);

const children = [];
afterEach(() => children.splice(0).forEach((child) => child.kill('SIGKILL')));

async function startMember(place: string) {
  const child = fork(join(__dirname, 'fleet-member.mjs'), [place], { stdio: ['ignore', 'pipe', 'inherit', 'ipc'] });
  children.push(child);
  const printed = child.stdout.toArray();
  const exit = once(child, 'exit');
  await Promise.race([once(child, 'message'), exit]);
  return async (orders: { players: string[]; dieAt?: string }) => {
    child.send(orders);
    const [code, signal] = await exit;
    return { end: signal ?? code, rewarded: (await printed).join('').split('\n').slice(0, -1) };
  };
}

function holdsAcrossProcesses(place: () => string) {
  test('four processes that race for 1,000 cooldowns get each exactly once', async () => {
    const members = await Promise.all([1, 2, 3, 4].map(() => startMember(place())));
    const reports = await Promise.all(members.map((run) => run({ players: PLAYERS })));
    expect(reports.map(({ end }) => end)).toEqual([0, 0, 0, 0]);
    expect(reports.flatMap(({ rewarded }) => rewarded).sort()).toEqual(PLAYERS);
  });

  test('a process that is killed in a handler loses no claim that it acted on', async () => {
    const [doomed, successor] = await Promise.all([startMember(place()), startMember(place())]);
    const players = PLAYERS.slice(0, 300);
    expect(await doomed({ players, dieAt: players[199] })).toEqual({ end: 'SIGKILL', rewarded: players.slice(0, 200) });
    expect(await successor({ players })).toEqual({ end: 0, rewarded: players.slice(200) });
  });
}

describe('on SQLite', () => {
  holdsAcrossProcesses(useFolder());
});

describeWithRedis('on Redis', () => {
  const redis = useRedis();
  holdsAcrossProcesses(() => redis().url);
});
