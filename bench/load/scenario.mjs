// What a scenario uses to tell run.mjs its results.
import { openSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const require = createRequire(import.meta.url);

export const seed = Number(process.env.LOAD_SEED);
/** A folder that is removed afterwards. */
export const scratch = process.env.LOAD_SCRATCH;
const stepFile = openSync(join(scratch, 'step'), 'w');

/** A measurement that promises nothing. */
export function figure(text) {
  process.send({ mark: '', text });
}

export function promise(kept, text) {
  process.send({ mark: kept ? 'ok' : 'FAIL', text });
}

export function skip(text) {
  process.send({ mark: 'skip', text });
}

/** Says what is about to be tried, through a file, so that it is known even after a crash or a hang. */
export function step(text) {
  writeSync(stepFile, `${text}\0`, 0);
}

export function finish() {
  process.send('finished', () => process.exit(0));
}

/** Loads a server or client that the tests use too. */
export function support(name) {
  require('../../test/support/typescript-hook.cjs');
  return require(`../../test/support/${name}.ts`);
}

export const count = (number) => Math.round(number).toLocaleString('en');

export function spread(milliseconds) {
  const sorted = milliseconds.toSorted((a, b) => a - b);
  const at = (share) => `${sorted[Math.ceil(share * sorted.length) - 1]?.toFixed(1)} ms`;
  return `median ${at(0.5)}, 99th percentile ${at(0.99)}, worst ${at(1)}`;
}
