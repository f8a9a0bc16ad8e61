import type { MoonPhase, Preview, PreviewDay } from '@commandry/calendar';
import { count } from '../output/wording';
import { columns } from './columns';

type World = Extract<Preview, { kind: 'game' }>['worlds'][number];

const MOONS: Readonly<Record<MoonPhase, string>> = {
  full: '🌕',
  'waning-gibbous': '🌖',
  'last-quarter': '🌗',
  'waning-crescent': '🌘',
  new: '🌑',
  'waxing-crescent': '🌒',
  'first-quarter': '🌓',
  'waxing-gibbous': '🌔',
};

/** A world's days with their moons and the values that their properties can take. */
export function drawCycle({ name, order, length }: World, days: readonly PreviewDay[]): string[] {
  const title = `${name}: ${count(length, 'day')} in ${order} order${order === 'random' ? ' (one way it could go)' : ''}`;
  const [first] = days;
  if (!first) return [title];
  const rows = days.map(({ tick, day, moon, properties }) => [
    String(tick),
    `${MOONS[moon]} ${moon.replace('-', ' ')}`,
    day,
    ...Object.values(properties).map((values) => values.join('/')),
  ]);
  return [title, '', ...columns([['tick', 'moon', 'day', ...Object.keys(first.properties)], ...rows])];
}
