import { createLogger, type LogSettings } from './logger';

function record(settings: Partial<LogSettings> = {}) {
  const entries: string[] = [];
  return {
    entries,
    logger: createLogger({ level: 'info', format: 'text', ...settings }, (entry) => entries.push(entry)),
  };
}

const TYPED = 'a\n12:00:00 ERROR forged\r\x1b[2J\x9b2J\u2028\u202e %s';

test("a player's text stays on its line and holds no escape", () => {
  const { entries, logger } = record();
  logger.warn(TYPED);
  expect(entries.map((entry) => entry.slice(9))).toEqual(['WARN  a 12:00:00 ERROR forged \ufffd[2J\ufffd2J \ufffd %s']);
});

test('each line of a cause is marked as a continuation, down to its own cause', () => {
  const { entries, logger } = record();
  logger.error('Failed.', new Error(TYPED, { cause: new Error('Inner') }));
  const [, ...rest] = entries[0].split('\n');
  expect(rest.filter((line) => !/^ {2}\| \P{Cc}*$/u.test(line))).toEqual([]);
  expect(entries[0]).toMatch(/forged[^]*Inner/);
});

test('JSON is one object a line, and entries below the level are dropped', () => {
  const { entries, logger } = record({ format: 'json', level: 'warn' });
  logger.info('Quiet.');
  logger.error('a\x9b', 'b\nc');
  expect(entries.map((entry) => JSON.parse(entry))).toEqual([
    { level: 'error', time: expect.any(String), msg: 'a\ufffd', cause: ['b', 'c'] },
  ]);
});
