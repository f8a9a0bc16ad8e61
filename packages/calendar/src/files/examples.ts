import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { ConfigError } from '@commandry/config';

// What would touch a server is commented out, so that an example does nothing until its owner wants it to.
const EXAMPLES = {
  events: `# Real-time events. To see what this file will do: commandry calendar preview FILE

events:
  payday:
    timing:
      # Weekdays, "every day", DD (monthly), DD.MM (yearly) or DD.MM.YYYY (once).
      occasion: "01, 15"
      # An x stands for every digit: "xx:30" is half past each hour.
      time: "18:00"
  fridayEvening:
    timing:
      occasion: "friday"
      time: "18:00"
  # Only when all of these fall in the same minute.
  fridayPayday:
    events: [payday, fridayEvening]

settings:
  # Without it, times are in the machine's zone.
  # timezone: "Europe/Berlin"
  language: "en"

# What each event does. Remove the "# " in front of the lines that you want.
# Texts take & colours, %time%, %day% and %month%.
listener:
  payday:
    # commands:
    #   - "give %allOnline% emerald 3"
    # broadcast: "&6Wages for %month% are in."
    # actionbar:
    #   bar: "Next payday in %calendarevents_until:payday%"
    # title:
    #   title: "&6Payday"
    #   subTitle: "Spend it well, %player%"
    #   ticksToDisplay: 40
`,
  game: `# Game calendars. To see what this file will do: commandry calendar preview FILE

# world, world_nether or world_the_end
world:
  # Ticks after sunrise, or midnight, dawn, noon or dusk.
  day-begins: dawn
  # linear, random, or universal, which follows the world's time: eight days then follow the moon.
  day-order: linear
  # A day that does not name a property takes it from here, or else from the server.
  # pvp: false
  calendar:
    Market Day:
      # commands:
      #   - say The market is open.
    Rest Day:
    Hunt:
      # Of several words, one is drawn each time.
      # difficulty: hard hard normal
      # pvp: true
`,
};

/** Writes an example unless the file exists, and says whether it did. */
export function createExample(path: string, kind: keyof typeof EXAMPLES): boolean {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, EXAMPLES[kind], { flag: 'wx' });
    return true;
  } catch (cause) {
    const { code, syscall } = cause as NodeJS.ErrnoException;
    if (code === 'EEXIST' && syscall === 'open') return false;
    const message = `There is no such file, and it cannot be created (${code ?? 'unknown'}).`;
    throw new ConfigError(path, { line: 1, column: 1 }, message, 'Check the path and its permissions.', { cause });
  }
}
