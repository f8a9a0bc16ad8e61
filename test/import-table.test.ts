import { spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';

const root = join(__dirname, '..');
const eslint = join(dirname(require.resolve('eslint/package.json')), 'bin/eslint.js');

/** Lints `lines` as if they were a package's entry, and gives those that break the import table. */
function refused(name, lines) {
  const args = [eslint, '--format', 'json', '--stdin', '--stdin-filename', `packages/${name}/src/index.ts`];
  const { stdout } = spawnSync(process.execPath, args, { cwd: root, input: lines.join('\n'), encoding: 'utf8' });
  const faults = JSON.parse(stdout)[0].messages.filter(({ ruleId }) => ruleId?.startsWith('no-restricted-'));
  return lines.filter((_, index) => faults.some(({ line }) => line === index + 1));
}

test.each([
  [
    'core',
    ["import 'ms';", "import './engine';"],
    ["import '@commandry/config';", "import 'node:fs';", "import 'yaml';", 'void process.pid;'],
  ],
  [
    'minecraft',
    ["import '@commandry/core';", "import 'minecraft-data';"],
    [
      "import '@commandry/decorators';",
      "import '@commandry/core/dist/engine';",
      "import '../../core/src/engine';",
      "import 'commandry';",
      "void import('@commandry/cli');",
    ],
  ],
])('ESLint holds %s to its row of the import table', (name, allowed, forbidden) => {
  expect(refused(name, [...allowed, ...forbidden])).toEqual(forbidden);
});
