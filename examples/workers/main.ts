// After `npm run build`: node examples/dist/workers/main.js
import { AnnotationParser, CommandManager } from 'commandry';
import { attach } from 'commandry/console';
import { Piscina } from 'piscina';
import { Primes } from './primes';

async function main(): Promise<void> {
  const pool = new Piscina<number, number>({ filename: require.resolve('./count-primes'), maxThreads: 2 });
  const manager = new CommandManager({ help: true });
  new AnnotationParser(manager).parse(new Primes(pool));

  const terminal = attach(manager);
  terminal.print('Try "primes 100000000", then "ping" while it works, then Ctrl-C.');
  await terminal.closed;
  await manager.close();
  await pool.destroy();
}

void main();
