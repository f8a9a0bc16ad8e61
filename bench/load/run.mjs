// npm run load -- [scenario...] [--seed N]
// Runs each scenario in a process of its own, on loopback, and exits with 1 if any promise is broken.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

/** A scenario that takes longer than its `seconds` is stopped, and counts as hung. */
const SCENARIOS = {
  server: { title: '50 clients on a flying-squid server', seconds: 300 },
  flood: { title: 'One player flooding a bot', seconds: 120 },
  heap: { title: 'Five million lines from a million sources', seconds: 300 },
  stores: { title: 'Lines with a cooldown on SQLite and Redis', seconds: 180 },
  limits: { title: 'Each limit at ten times its size, in a heap of 256 MB', seconds: 120, heap: 256 },
  fuzz: { title: 'Seeded fuzzing of the parsers', seconds: 300 },
};
const HAS_PROCESS_GROUPS = process.platform !== 'win32';

function readArguments() {
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: { seed: { type: 'string', default: '1' } },
    });
    const unknown = positionals.find((name) => !Object.hasOwn(SCENARIOS, name));
    if (unknown !== undefined) throw new Error(`There is no scenario "${unknown}".`);
    if (!/^\d{1,9}$/.test(values.seed)) throw new Error('The seed is a whole number of up to nine digits.');
    return { names: positionals.length > 0 ? positionals : Object.keys(SCENARIOS), seed: values.seed };
  } catch (error) {
    console.error(`${error.message}\nUsage: npm run load -- [${Object.keys(SCENARIOS).join('|')}]... [--seed N]`);
    process.exit(2);
  }
}

/** Ends a scenario together with the servers that it started. */
function stop(child) {
  try {
    process.kill(HAS_PROCESS_GROUPS ? -child.pid : child.pid, 'SIGKILL');
  } catch {
    // They have all ended already.
  }
}

/** Gives the number of broken promises. */
async function runScenario(name, seed) {
  const { title, seconds, heap } = SCENARIOS[name];
  console.log(`\n${title}`);
  const scratch = mkdtempSync(join(tmpdir(), 'commandry-load-'));
  const child = fork(new URL(`scenarios/${name}.mjs`, import.meta.url), {
    execArgv: ['--expose-gc', ...(heap ? [`--max-old-space-size=${heap}`] : [])],
    env: { ...process.env, LOAD_SEED: seed, LOAD_SCRATCH: scratch, TMPDIR: scratch },
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    detached: HAS_PROCESS_GROUPS,
  });
  const cleanUp = () => {
    stop(child);
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  };
  process.once('exit', cleanUp);

  let [broken, finished, hung] = [0, false, false];
  const show = ({ mark, text }) => {
    if (mark === 'FAIL') broken++;
    console.log(`  ${mark.padEnd(4)} ${text}`);
  };
  child.on('message', (message) => (message === 'finished' ? (finished = true) : show(message)));
  const timer = setTimeout(() => ((hung = true), stop(child)), seconds * 1000);
  const [code, signal] = await once(child, 'close');
  clearTimeout(timer);
  if (!finished) {
    const step = join(scratch, 'step');
    const during = existsSync(step) ? `, during: ${readFileSync(step, 'utf8').split('\0')[0]}` : '';
    show({
      mark: 'FAIL',
      text: (hung ? `not finished after ${seconds} s` : `crashed with ${signal ?? code}`) + during,
    });
  }
  process.off('exit', cleanUp);
  cleanUp();
  return broken;
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(1));

const { names, seed } = readArguments();
console.log(
  `Node ${process.version}, ${availableParallelism()} × ${cpus()[0]?.model}, load average ${loadavg()[0].toFixed(1)}`,
);
let broken = 0;
for (const name of names) broken += await runScenario(name, seed);
console.log(broken === 0 ? '\nNo promise was broken.' : `\nBroken promises: ${broken}`);
process.exitCode = broken === 0 ? 0 : 1;
