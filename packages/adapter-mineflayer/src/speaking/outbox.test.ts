import { ManualClock } from '@commandry/core/testing';
import { Outbox } from './outbox';

function setUp(burst = 1) {
  const clock = new ManualClock();
  const wire = {
    sent: [] as string[],
    open: true,
    ready: () => wire.open,
    send: (line: string) => void wire.sent.push(line),
  };
  const outbox = new Outbox(wire, clock, { interval: 1000, burst });
  const offer = (name: string, count: number) =>
    outbox.offer(
      name,
      Array.from({ length: count }, (_, index) => `${name}${index + 1}`),
      (lost) => `${name} lost ${lost}`,
    );
  return { clock, wire, sent: wire.sent, outbox, offer };
}

it('sends a burst at once, then a line a second, and earns back no more than the burst', async () => {
  const { clock, sent, offer } = setUp(3);
  void offer('a', 5);
  expect(sent).toHaveLength(3);
  await clock.advance(999);
  expect(sent).toHaveLength(3);
  await clock.advance(1);
  expect(sent).toHaveLength(4);
  await clock.advance('1h');
  expect(clock.pendingTimers).toBe(0);
  void offer('b', 5);
  expect(sent).toHaveLength(8);
});

it('takes turns between players and commands', async () => {
  const { clock, sent, outbox, offer } = setUp();
  void offer('a', 4);
  void offer('b', 2);
  void outbox.demand(['/one', '/two']);
  await clock.advance('1m');
  expect(sent).toEqual(['a1', 'a2', 'b1', '/one', 'a3', 'b2', '/two', 'a4']);
});

it('drops what one player has beyond twenty waiting lines, and says how many', async () => {
  const { clock, sent, offer } = setUp();
  const replies = Promise.all([offer('a', 30), offer('a', 2)]);
  await clock.advance('1m');
  await replies;
  expect(sent.slice(-2)).toEqual(['a21', 'a lost 11']);
});

it('makes room for a quiet player at the cost of the loudest when all is full', async () => {
  const { clock, wire, sent, outbox, offer } = setUp();
  wire.open = false;
  const replies = Promise.all([...['a', 'b', 'c', 'd', 'e'].map((name) => offer(name, 20)), offer('quiet', 1)]);
  wire.open = true;
  outbox.flush();
  await clock.advance('5m');
  await replies;
  expect(sent.indexOf('quiet1')).toBe(5);
  expect(sent.filter((line) => line.includes('lost'))).toEqual(['a lost 1']);
  expect(sent).toHaveLength(101);
});

it('resolves a reply only when its last line has gone', async () => {
  const { clock, offer } = setUp();
  const done = jest.fn();
  void offer('a', 3).then(done);
  await clock.advance('1s');
  expect(done).not.toHaveBeenCalled();
  await clock.advance('1s');
  expect(done).toHaveBeenCalled();
});

it('refuses commands beyond its bound instead of dropping any, and fails those that it gives up on', async () => {
  const { clock, wire, outbox, offer } = setUp();
  wire.open = false;
  const waiting = outbox.demand(Array(1000).fill('/say hi'));
  const reply = offer('a', 2);
  await expect(outbox.demand(['/say more'])).rejects.toThrow('more than 1000 commands');
  expect(outbox.discard(new Error('Gone.'))).toBe(1002);
  await expect(waiting).rejects.toThrow('Gone.');
  await expect(reply).resolves.toBeUndefined();
  expect(clock.pendingTimers).toBe(0);
});
