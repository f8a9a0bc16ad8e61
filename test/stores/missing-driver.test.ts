import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { useFolder } from './places';

const path = useFolder();

test.each([
  ['store-sqlite', 'SqliteStore("state.db")', 'libsql, which is not installed. Run: npm install libsql@0.5'],
  ['store-redis', 'RedisStore("redis://127.0.0.1:1")', 'ioredis, which is not installed. Run: npm install ioredis@6'],
])('%s loads without its library, and making a store names what to install', (name, construction, advice) => {
  const root = join(__dirname, '../..');
  cpSync(join(root, 'node_modules/ms'), path('node_modules/ms'), { recursive: true });
  for (const part of ['core/package.json', 'core/dist', `${name}/package.json`, `${name}/dist`]) {
    cpSync(join(root, 'packages', part), path(`node_modules/@commandry/${part}`), { recursive: true });
  }
  const script = `const stores = require('@commandry/${name}');
    try { new stores.${construction} } catch (error) { console.log(error.message) }`;
  // With no environment, nothing but the folder is searched for modules.
  const { stdout } = spawnSync(process.execPath, ['-e', script], { cwd: path(''), env: {}, encoding: 'utf8' });
  expect(stdout).toMatch(advice);
});
