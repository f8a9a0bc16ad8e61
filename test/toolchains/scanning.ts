import { PluginManager, scan } from 'commandry';
import { basename } from 'node:path';
import { manager, play } from './world';

async function main(folder: string): Promise<void> {
  const { plugins, failures } = await scan(folder);
  const { loaded } = await new PluginManager(manager).loadAll(plugins);
  console.log(`loaded ${loaded.join(' ')}`);
  console.log(`failed ${failures.map(({ file }) => basename(file)).join(' ')}`);
  await play([], ['hello 1', 'ping']);
}

void main(process.argv[2] ?? '');
