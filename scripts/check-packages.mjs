// Packs each built package as it would be published, and checks the tarball with publint and Are the Types Wrong.
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { execSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { root, workspaces } from './workspaces.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'commandry-pack-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

function contentProblems(paths) {
  const problems = ['README.md', 'LICENSE'].filter((path) => !paths.includes(path)).map((path) => `${path} is missing`);
  for (const path of paths) {
    if (path.endsWith('.node')) problems.push(`${path} is native code, which would tie the tarball to one platform`);
    // npm packs a workspace's own node_modules where the installed copy cannot find it.
    if (path.startsWith('packages/')) problems.push(`${path} is misplaced; hoist it with a root devDependency`);
  }
  return problems;
}

// Where npm nests such a library under commandry, as a global install does, it would take it for a part of the
// bundle and leave its folder empty. Naming it only in peerDependenciesMeta is safe.
function nativeProblems(name) {
  const { manifest } = workspaces.find((workspace) => workspace.manifest.name === name) ?? {};
  return ['@swc/core', 'libsql']
    .filter((library) => manifest?.peerDependencies?.[library])
    .map((library) => `${library} as a peer breaks a global install of commandry`);
}

async function lintProblems(tarball) {
  const { messages, pkg } = await publint({ pack: { tarball: new Uint8Array(tarball).buffer }, level: 'warning' });
  return messages.map((message) => formatMessage(message, pkg));
}

async function typeProblems(tarball) {
  const result = await checkPackage(createPackageFromTarballData(new Uint8Array(tarball)));
  return result.types ? result.problems.map((problem) => JSON.stringify(problem)) : ['it has no types'];
}

const command = `npm pack --workspaces --include-workspace-root --ignore-scripts --json --pack-destination "${scratch}"`;
const packed = Object.values(JSON.parse(execSync(command, { cwd: root, encoding: 'utf8', maxBuffer: 2 ** 26 })));

for (const { name, filename, files } of packed) {
  const tarball = readFileSync(join(scratch, filename));
  const problems = [
    ...contentProblems(files.map(({ path }) => path)),
    ...nativeProblems(name),
    ...(await lintProblems(tarball)),
    ...(await typeProblems(tarball)),
  ];
  console.log(
    `${name}: ${problems.length === 0 ? 'fit to publish' : ['not fit to publish', ...problems].join('\n  ')}`,
  );
  if (problems.length > 0) process.exitCode = 1;
}
