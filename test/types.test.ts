import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

test('the compile-only tests (*.test-d.ts) hold', () => {
  const tsc = require.resolve('typescript/bin/tsc');
  const project = join(__dirname, 'tsconfig.types.json');
  const { stdout, status } = spawnSync(process.execPath, [tsc, '--project', project], { encoding: 'utf8' });
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});
