// One library with one number of roots, in a process of its own. It answers the requests of run.mjs.
import { measure } from 'mitata';
import { contenders } from './contenders.mjs';
import { replies, workload } from './workload.mjs';

const ROUND_NANOSECONDS = 150e6;

const [name, size] = process.argv.slice(2);
const lines = workload(Number(size));
const register = await contenders[name]();
const library = register(lines.roots);

let lastReply;
const source = {
  id: '069a79f4-44e9-4726-a5be-fca90e38aaf5',
  name: 'Steve',
  kind: 'player',
  hasPermission: (node) => node === 'bench.use',
  reply(text) {
    lastReply = text;
  },
};

const successes = Object.values(replies).map((reply) => reply('', '').split(' ')[0]);

async function pass(kind) {
  const call = kind === 'complete' ? library.complete : library.execute;
  for (const line of lines[kind]) {
    const pending = call(source, line);
    // A library that answers at once is not charged for a promise.
    if (pending) await pending;
  }
}

const requests = {
  /** What came of each line, in a form that all libraries must agree on. */
  async results(kind) {
    const results = [];
    for (const line of lines[kind]) {
      if (kind === 'complete') {
        results.push((await library.complete(source, line)).map((each) => each.text ?? each.getText()).sort());
        continue;
      }
      lastReply = undefined;
      await library.execute(source, line);
      if (!lastReply) throw new Error(`${name} did not answer "${line}".`);
      results.push(successes.includes(lastReply.split(' ')[0]) ? lastReply : 'refused');
    }
    return results;
  },

  /** The median nanoseconds for a line. */
  async time(kind) {
    const options = { min_cpu_time: ROUND_NANOSECONDS, min_samples: 1, warmup_samples: 0, gc: false };
    return (await measure(() => pass(kind), options)).p50 / lines[kind].length;
  },

  /** Nanoseconds for a command. */
  async register() {
    const options = { min_cpu_time: ROUND_NANOSECONDS, min_samples: 1, warmup_samples: 0, gc: false };
    return (await measure(() => register(lines.roots), options)).p50 / (3 * lines.roots.length);
  },
};

process.on('message', async ({ request, kind }) => process.send(await requests[request](kind)));
process.send('ready');
