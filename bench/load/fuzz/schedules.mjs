import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Calendar, ConfigError, previewCalendarFile } from '@commandry/calendar';
import { CommandManager, DefinitionError } from '@commandry/core';
import { ManualClock, RecordingLogger } from '@commandry/core/testing';
import fc from 'fast-check';
import { scratch } from '../scenario.mjs';
import { textsLike } from './text.mjs';

const clock = new ManualClock();
const calendar = Calendar.of(new CommandManager({ clock, logger: new RecordingLogger() }));

const zone = fc.oneof(
  fc.constantFrom('UTC', 'Australia/Lord_Howe', 'America/Santiago'),
  textsLike(['Europe/Berlin'], ['/', '+01:00']),
);
const cron = textsLike(
  ['0 4 * * 1', '*/15 2-5 1,15 * *', '30 0 0 L FEB *', '0 0 * * 5#2', '@daily'],
  '* / - , L W # ? 0 7 31 60 MON'.split(' '),
);
const occasion = textsLike(
  ['friday', '01, 15', '29.02', '24.12.2031', 'every day', '2031-01-31'],
  '. , / - 31 02 mon 0000 9999'.split(' '),
);
const time = textsLike(['17:15', 'xx:x0', '2x:00, 9:05'], ': x , 24 60 00 pm'.split(' '));
const duration = textsLike(['30s', '1h30m', '2 days', '20t'], 'ms s h d y t 0 .5 999999'.split(' '));

export const schedule = {
  runs: 10_000,
  inputs: fc.oneof(
    fc.record({ cron, zone }),
    fc.record({ occasion, time, zone }),
    fc.record({ every: duration, delay: duration }),
  ),
  attempt(when) {
    let task;
    try {
      task = calendar.task({ ...when, name: 'fuzz' }, () => undefined);
      const [{ next }] = calendar.schedules();
      assert.ok(next === undefined || next.getTime() >= clock.now(), `the next firing is ${next}`);
      return true;
    } catch (error) {
      if (error instanceof DefinitionError) return false;
      throw error;
    } finally {
      task?.dispose();
    }
  },
};

const EVENTS = `events:
  payday: { timing: { occasion: "01, 15", time: "12:00" } }
  rest:
    timing:
      occasion: sunday
      time: 1x:00
  both: { events: [payday, rest] }
settings: { offsetHours: 2, timezone: Asia/Kathmandu }
listener:
  payday:
    broadcast: &6Wages for %month%
`;
const GAME = `world:
  day-begins: dusk
  day-order: universal
  calendar:
    Calm: nothing
    Storm: { day-begins: -500, difficulty: hard easy, pvp: default, commands: [say Hide] }
world_nether:
  day-order: random
  calendar: { Ash: { pvp: on }, Fire: { day-begins: 30000 } }
`;

export const calendarFile = {
  runs: 5000,
  inputs: textsLike(
    [EVENTS, GAME],
    ['\n  ', '\n- ', ': ', '[', ']', '&a ', '*a', '<<: ', '!', '#', '|', '---\n', 'x', '5', 'both'],
  ),
  attempt(text) {
    const path = join(scratch, 'config.yml');
    writeFileSync(path, text);
    try {
      const preview = previewCalendarFile(path, { from: '2030-01-01', zone: 'UTC' });
      for (const entries of preview.worlds?.map(({ days }) => days) ?? [preview.firings]) {
        const moments = [];
        for (const { at, tick } of entries) if (moments.push(Number(at ?? tick)) === 5) break;
        assert.ok(
          moments.every((moment, index) => index === 0 || moment > moments[index - 1]),
          `${moments} do not follow one another`,
        );
      }
      return true;
    } catch (error) {
      if (error instanceof ConfigError) return false;
      throw error;
    }
  },
};
