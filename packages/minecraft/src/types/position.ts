import { type ArgumentInput, halfWidth, type Location, Rejection, type SuggestionRequest } from '@commandry/core';
import { CLIENT_STEPS, type ClientStep, type NativeType, readBy } from '../brigadier/parsers';
import { say } from '../messages';
import { findWorld, worldNames, worldParser } from './world';

const COORDINATE = /^([~^]?)([+-]?(?:\d+(?:\.\d*)?|\.\d+))?$/;
const WORLD_BORDER = 30_000_000;
const VECTOR: ClientStep = { parsers: [{ parser: 'minecraft:vec3' }] };

type Triple = readonly [number, number, number];

/** Converts local coordinates (left, up, forwards) to a world offset, using the rotation of `origin`. */
function localOffset([left, up, forwards]: Triple, origin: Location): Triple {
  const yaw = ((origin.yaw ?? 0) * Math.PI) / 180;
  const pitch = ((origin.pitch ?? 0) * Math.PI) / 180;
  const ahead = forwards * Math.cos(pitch) + up * Math.sin(pitch);
  // Rounding removes floating-point error, which could move a whole coordinate into the next block.
  const round = (length: number): number => Math.round(length * 1e9) / 1e9;
  return [
    round(left * Math.cos(yaw) - ahead * Math.sin(yaw)),
    round(up * Math.cos(pitch) - forwards * Math.sin(pitch)),
    round(left * Math.sin(yaw) + ahead * Math.cos(yaw)),
  ];
}

/** Takes `5`, `~5` or `^5`. */
export function readCoordinate(input: ArgumentInput): { prefix: string; amount: number } | undefined {
  const parts = COORDINATE.exec(halfWidth(input.word()));
  return parts ? { prefix: parts[1] ?? '', amount: Number(parts[2] ?? 0) } : undefined;
}

function readPosition(input: ArgumentInput, wholeOnly = false): Location | Rejection {
  const prefixes: string[] = [];
  const amounts: [number, number, number] = [0, 0, 0];
  for (let axis = 0; axis < amounts.length; axis++) {
    const coordinate = readCoordinate(input);
    if (!coordinate || (wholeOnly && coordinate.prefix === '' && coordinate.amount % 1)) return input.reject();
    prefixes.push(coordinate.prefix);
    amounts[axis] = coordinate.amount;
  }
  const local = prefixes.includes('^');
  if (local && prefixes.some((prefix) => prefix !== '^')) return input.reject(say('minecraft.position.mixed'));

  const { location: origin, platform, name } = input.source;
  if (!origin && prefixes.some(Boolean)) return input.reject(say('minecraft.no-location', { name }));
  const offsets = local && origin ? localOffset(amounts, origin) : amounts;
  const along = (axis: 0 | 1 | 2, start = 0): number => (prefixes[axis] ? start : 0) + offsets[axis];
  const point = { x: along(0, origin?.x), y: along(1, origin?.y), z: along(2, origin?.z) };
  if (!(Math.max(Math.abs(point.x), Math.abs(point.y), Math.abs(point.z)) <= WORLD_BORDER)) {
    return input.reject(say('minecraft.position.outside', { limit: WORLD_BORDER }), { outOfRange: true });
  }
  return { world: origin?.world ?? platform?.worlds()[0]?.name ?? 'world', x: point.x, y: point.y, z: point.z };
}

function suggestCoordinate({ source: { location }, words }: SuggestionRequest): string[] {
  if (!location || words.length > 2) return [];
  if (words[0]?.startsWith('^')) return ['^'];
  const own = [location.x, location.y, location.z][words.length] ?? 0;
  return ['~', String(Math.floor(own)), ...(words.length === 0 ? ['^'] : [])];
}

export const position: NativeType<Location> = {
  expected: say('minecraft.expected.position'),
  multiWord: true,
  [CLIENT_STEPS]: () => [VECTOR],
  parse: (input) => readPosition(input),
  suggest: suggestCoordinate,
};

export const blockPosition: NativeType<Location> = {
  ...position,
  expected: say('minecraft.expected.block-position'),
  [CLIENT_STEPS]: readBy(() => ({ parser: 'minecraft:block_pos' })),
  parse(input) {
    const point = readPosition(input, true);
    if (point instanceof Rejection) return point;
    return { world: point.world, x: Math.floor(point.x), y: Math.floor(point.y), z: Math.floor(point.z) };
  },
};

export const location: NativeType<Location> = {
  ...position,
  [CLIENT_STEPS]: (version) => [VECTOR, { parsers: [worldParser(version)], optionalName: 'world' }],
  parse(input) {
    const point = readPosition(input);
    if (point instanceof Rejection) return point;
    const world = findWorld(input.source, input.peek() ?? '');
    if (!world) return point;
    input.word();
    return { ...point, world: world.name };
  },
  suggest: (request) => (request.words.length === 3 ? worldNames(request.source) : suggestCoordinate(request)),
};
