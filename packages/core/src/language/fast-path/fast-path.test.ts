import { setUp, withCommands } from '../../harness.fixture';
import { SourceToken } from '../../index';
import { Parameter } from '../syntax/parameter';
import { Types } from '../types/type-registry';
import { stepsOf } from './steps';

test('commands of nearly the same shape keep their own names, ranges, choices and defaults', async () => {
  const { outcome } = withCommands(
    'a [n:int(1..5)=2]',
    'b [n:int(1..9)=2]',
    'c [n:int(1..5)=3]',
    'd [m:int(1..5)=2]',
    'e <x:Red|blue>',
    'f <x:red|blue>',
  );
  const outcomes = await Promise.all(['a 7', 'b 7', 'c', 'd', 'e red', 'f red'].map((line) => outcome(line)));
  expect(outcomes).toEqual(['out-of-range', { n: 7 }, { n: 3 }, { m: 2 }, { x: 'Red' }, { x: 'red' }]);
});

test('an overload that is declared after a line has run is heeded, at any depth', async () => {
  const { manager, outcome } = withCommands('a b <x:word>');
  expect(await outcome('a b 1')).toEqual({ x: '1' });
  const narrower = manager.command('a b <n:int>', () => 'narrower');
  expect(await outcome('a b 1')).toBe('narrower');
  narrower.dispose();
  expect(await outcome('a b 1')).toEqual({ x: '1' });
  manager.command('a <text...>', { priority: 1 }, () => 'higher');
  expect(await outcome('a b 1')).toBe('higher');
});

test('commands of one shape share their steps, but not every shape is kept for ever', () => {
  const registry = new Types();
  const stepsFrom = (min) => {
    const bid = new Parameter({ kind: 'argument', name: 'bid', type: 'int', range: { min } }, registry);
    return stepsOf({ pattern: { elements: [bid], depth: 0 } });
  };
  const first = stepsFrom(0);
  expect(stepsFrom(0)).toBe(first);
  for (let min = 1; min <= 2000; min++) stepsFrom(min);
  expect(stepsFrom(0)).not.toBe(first);
});

test('a type is asked once, though a resolver sends the line back for the overload that has that type', async () => {
  const town = { parse: jest.fn((input) => input.word() && input.reject()) };
  const { manager, outcome } = setUp({ types: { town } });
  const Account = new SourceToken('Account');
  manager.sources.register(Account, () => undefined);
  manager.command('go <n:int>', { source: Account }, () => 'account');
  manager.command('go <to:town>', () => 'town');
  expect([await outcome('go 5'), town.parse.mock.calls.length]).toEqual(['wrong-source', 1]);
});

test("a resolver's test that throws is logged once for a line that two other overloads fit", async () => {
  const { manager, outcome, logger } = setUp();
  const Account = new SourceToken('Account');
  const test = () => {
    throw new Error('This test fails on purpose.');
  };
  manager.sources.register(Account, (source) => source, { test });
  manager.command('go <on:bool>', { source: Account }, () => 'account');
  manager.command('go <n:int>', () => 'number');
  manager.command('go <to:word>', () => 'word');
  expect([await outcome('go 5'), logger.entries.length]).toEqual(['number', 1]);
});
