import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { useFolder } from '../stores/places';
import { DAYS } from './files.fixture';

const path = useFolder();
const PAYDAY = `events:
  payday: { timing: { occasion: "01, 28", time: "12:00" } }
  sunday: { timing: { occasion: sunday, time: "12:00" } }
  old: { timing: { occasion: "01.01.2020", time: "12:00" } }
`;
const EXPIRED = 'config.yml:4:3: warning: The event "old" has expired. Remove it, or give it a later date.\n';

function calendar(content: string | Buffer | undefined, line: string) {
  if (content !== undefined) writeFileSync(path('config.yml'), content);
  const [command, ...flags] = line.split(' ');
  const args = [join(__dirname, '../../bin/commandry.js'), 'calendar', command, 'config.yml', ...flags];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: dirname(path()), encoding: 'utf8' });
  return { status, stdout, stderr };
}

test('events as JSON are one entry an instant, with warnings apart and status 0, also from Notepad', () => {
  const notepad = Buffer.from(`\ufeff${PAYDAY.toUpperCase().replaceAll('\n', '\r\n')}`, 'utf16le');
  const { status, stdout, stderr } = calendar(
    notepad,
    'preview --json --count 2 --from 2027-03-21T12:00 --zone Europe/Berlin',
  );
  expect(JSON.parse(stdout)).toEqual([
    { at: '2027-03-28T10:00:00Z', labels: ['PAYDAY', 'SUNDAY'] },
    { at: '2027-04-01T10:00:00Z', labels: ['PAYDAY'] },
  ]);
  expect([status, stderr]).toEqual([0, EXPIRED.replace('old', 'OLD')]);
});

test('game days as JSON start with the day in force', () => {
  const content = `${DAYS}world_nether: {day-order: universal, calendar: {2: x, 1: x}}`;
  expect(JSON.parse(calendar(content, 'preview --json --count 2 --from-tick 30000').stdout)).toEqual([
    { world: 'world', tick: 30_000, day: 'Quiet' },
    { world: 'world', tick: 48_000, day: 'Blood Moon' },
    { world: 'world_nether', tick: 30_000, day: '1' },
    { world: 'world_nether', tick: 48_000, day: '2' },
  ]);
});

test('people get a month grid', () => {
  expect(calendar(PAYDAY, 'preview -n 2 --from 2027-02-01 --zone UTC').stdout)
    .toBe(`February 2027 (UTC), after 2027-02-01 00:00

Mon       Tue       Wed       Thu       Fri       Sat       Sun
 1 a       2         3         4         5         6         7 b
 8         9        10        11        12        13        14 b
15        16        17        18        19        20        21 b
22        23        24        25        26        27        28 ab

a  payday  2 times
b  sunday  4 times

Mon  2027-02-01 12:00  payday
Sun  2027-02-07 12:00  sunday
`);
});

test('people get the cycle of days with their moons', () => {
  expect(calendar(DAYS, 'preview -n 2').stdout).toBe(`world: 3 days in linear order

tick   moon               day         difficulty      pvp
0      🌕 full            Quiet       server-default  false
24000  🌖 waning gibbous  Blood Moon  hard            true
`);
});

test('check passes warnings unless it is strict, fails on broken YAML, and creates nothing', () => {
  expect(calendar(undefined, 'check')).toMatchObject({ status: 1, stderr: expect.stringContaining('no such file') });
  expect(existsSync(path('config.yml'))).toBe(false);
  expect(calendar(PAYDAY, 'check')).toEqual({
    status: 0,
    stdout: 'config.yml loads with 1 warning.\n',
    stderr: EXPIRED,
  });
  expect(calendar(PAYDAY, 'check --strict').status).toBe(1);
  expect(calendar('events:\n\ta: 1', 'preview')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^config.yml:2:1: error: .*spaces.\n$/),
  });
});

test.each([
  ['--zone Mars', 'not a time zone'],
  ['--from 03/04/2030', 'not an ISO date'],
  ['--count many', 'whole number'],
])('%s is wrong usage', (flag, words) => {
  expect(calendar(PAYDAY, `preview ${flag}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
});
