import { MemoryStore } from '@commandry/core';
import { ManualClock } from '@commandry/core/testing';
import { file, newServer, start } from '../harness.fixture';

const clockTimes = (due) => due.map((at) => at.slice(11, 19));
const hourly = { cron: '0 * * * *', zone: 'UTC' };

function fleet() {
  const clock = new ManualClock();
  const memory = new MemoryStore({ clock });
  const outage = { on: false };
  const answer = (call) => (outage.on ? Promise.reject(new Error('down')) : Promise.resolve(call()));
  const store = {
    read: (key) => answer(() => memory.read(key)),
    swap: (...args) => answer(() => memory.swap(...args)),
  };
  return { clock, outage, join: (options = {}) => start({ clock, store, ...options }) };
}

test('a process that starts later joins the same interval, and takes over', async () => {
  const { clock, join } = fleet();
  const first = join();
  const early = first.watch({ every: '10s' });
  await clock.advance('13s');
  const late = join().watch({ every: '10s' });
  await clock.advance('20s');
  await first.calendar.close();
  await clock.advance('20s');
  expect(clockTimes([...early, ...late]).sort()).toEqual(['00:00:10', '00:00:20', '00:00:30', '00:00:40', '00:00:50']);
});

test('a task with only a delay runs once for processes that start together, and again after a later start', async () => {
  const { clock, join } = fleet();
  const due = [join().watch({ delay: '1m' })];
  await clock.advance('5s');
  due.push(join().watch({ delay: '1m' }));
  await clock.advance('1h');
  due.push(join().watch({ delay: '1m' }));
  await clock.advance('1h');
  expect(due.map(clockTimes)).toEqual([['00:01:00'], [], ['01:01:05']]);
});

test.each([
  [{ ...hourly }, []],
  [{ ...hourly, missed: 'once' }, ['05:00:00']],
  [{ every: '1h', missed: 'once' }, ['05:00:00']],
  [{ ...hourly, missed: 'once', scope: 'process' }, ['05:00:00']],
])('after a restart %j makes up for %j', async (schedule, expected) => {
  const { clock, join } = fleet();
  const before = join();
  before.watch(schedule);
  await clock.advance('90m');
  await before.calendar.close();
  await clock.advance('4h');
  const due = [join().watch(schedule), join().watch(schedule)];
  await clock.advance('1m');
  due.push(join().watch(schedule));
  await clock.advance('1m');
  expect(clockTimes(due.flat())).toEqual(expected);
});

test('a run that is still going in one process is not overlapped by another', async () => {
  const { clock, join } = fleet();
  const starts = [];
  for (const { calendar } of [join(), join()]) {
    calendar.task({ every: '10s', name: 'slow' }, () => {
      starts.push(clock.monotonic() / 1000);
      return new Promise((resolve) => clock.schedule(45_000, resolve));
    });
  }
  await clock.advance('110s');
  expect(starts).toEqual([10, 60, 110]);
});

test('a process that has not reached its server yet does not double a firing, and runs what waited for it', async () => {
  const { clock, join } = fleet();
  const connected = join();
  const due = [connected.watch({ every: '10s' })];
  await clock.advance('1s');
  const connecting = join({ attached: false });
  due.push(connecting.watch({ every: '10s' }));
  await clock.advance('20s');
  await connected.calendar.close();
  await clock.advance('11s');
  connecting.manager.attach(connecting.game);
  await clock.advance('8s');
  expect(due.map(clockTimes)).toEqual([
    ['00:00:10', '00:00:20'],
    ['00:00:30', '00:00:40'],
  ]);
});

test('a process that has lost its server leaves tasks and events to one that has it', async () => {
  const { clock, join } = fleet();
  const server = newServer();
  const processes = [join({ server }), join({ server })];
  const path = file('events: {e: {timing: {occasion: every day, time: "xx:xx"}}}\nlistener: {e: {broadcast: hi}}');
  const due = processes.map(({ watch, calendar }) => (calendar.load(path), watch({ every: '1m' })));
  await clock.advance('1s');
  processes[0].attachment.dispose();
  await clock.advance('2m5s');
  expect([due.map(({ length }) => length), server.acts]).toEqual([
    [0, 2],
    ['all: hi', 'all: hi'],
  ]);
});

test('a firing waits out a short outage of the store, which is logged once', async () => {
  const { clock, join, outage } = fleet();
  const { watch, logged } = join();
  const due = watch(hourly);
  await clock.advance('59m');
  outage.on = true;
  await clock.advance('90s');
  expect(due).toEqual([]);
  outage.on = false;
  await clock.advance('10s');
  expect(clockTimes(due)).toEqual(['01:00:00']);
  expect(logged('error')).toEqual(['The task unnamed cannot run while the store does not answer.']);
});

test('a long outage leaves no backlog', async () => {
  const { clock, join, outage } = fleet();
  const due = join().watch({ every: '2s' });
  await clock.advance('1s');
  outage.on = true;
  await clock.advance('10m');
  outage.on = false;
  await clock.advance('5s');
  expect(due.length).toBeLessThan(6);
  expect(clockTimes(due).at(-1)).toBe('00:10:06');
});

test('a day, its task and a moon task run once on a server, and the calendar outlives one of its processes', async () => {
  const { clock, join } = fleet();
  const server = newServer();
  const processes = [join({ server }), join({ server })];
  const path = file(`world:
  commands-on-enable: [hello]
  commands-on-disable: [bye]
  calendar: {A: {commands: [a]}, B: {pvp: false, commands: [b]}}`);
  const due = processes.map(
    ({ calendar, watch }) => (calendar.load(path), [watch({ day: 'B' }), watch({ at: 'dawn' })]),
  );
  for (const time of [23_000, 24_000]) {
    for (const { game } of processes) game.setTime(time);
    await clock.advance('1s');
  }
  expect(server.acts.splice(0)).toEqual(['/hello', '/a', 'pvp=false', '/b']);
  expect([0, 1].map((task) => due[0][task].length + due[1][task].length)).toEqual([1, 1]);

  await processes[0].calendar.close();
  await clock.advance('5s');
  await processes[1].tick(24_100);
  await processes[1].calendar.close();
  expect(server.acts).toEqual(['pvp=true', '/bye', '/hello', 'pvp=false', 'pvp=true', '/bye']);
});

test('a process that hears of the time late does not turn the day back', async () => {
  const { clock, join } = fleet();
  const server = newServer();
  const [early, late] = [join({ server }), join({ server })];
  const path = file('world: {day-order: universal, calendar: {A: {commands: [a]}, B: {commands: [b]}}}');
  for (const { calendar, tick } of [early, late]) {
    calendar.load(path);
    await tick(23_000);
  }
  await clock.advance('50s');
  await early.tick(24_000);
  for (const time of [23_980, 24_000]) await late.tick(time);
  expect(server.acts.splice(0)).toEqual(['/a', '/b']);

  await clock.advance('20m');
  await late.tick(48_000);
  expect(server.acts).toEqual(['/a']);
});

test('a full moon that passed while the process was down is made up for once, when the task asks', async () => {
  const { clock, join } = fleet();
  const runs = [];
  for (const time of [13_000, 9 * 24_000, 10 * 24_000]) {
    const { watch, tick, calendar } = join();
    const due = [watch({ moon: 'full' }), watch({ moon: 'full', missed: 'once', name: 'patient' })];
    await tick(time);
    runs.push(due.map(({ length }) => length));
    await calendar.close();
    await clock.advance('5m');
  }
  expect(runs).toEqual([
    [0, 0],
    [0, 1],
    [0, 0],
  ]);
});
