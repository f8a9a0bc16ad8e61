// Compares the built packages' public API with the reports in api/. With --update it rewrites them.
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { root, workspaces } from './workspaces.mjs';

const { update } = parseArgs({ options: { update: { type: 'boolean' } } }).values;
const reports = join(root, 'api');
const scratch = mkdtempSync(join(tmpdir(), 'commandry-api-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

const entries = workspaces.flatMap(({ name, folder, manifest }) =>
  Object.entries(manifest.exports)
    .filter(([, target]) => target.types)
    .map(([subpath, { types }]) => ({
      report: `${name}${subpath.slice(1).replace('/', '-')}.api.md`,
      isMain: subpath === '.',
      folder,
      declarations: join(folder, types),
    })),
);

function configure({ report, isMain, folder, declarations }) {
  const compilerOptions = { module: 'node16', lib: ['es2023'], types: ['node'], strict: true, skipLibCheck: true };
  const quiet = { default: { logLevel: 'none' } };
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: declarations,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [declarations] } },
      apiReport: {
        enabled: true,
        reportFileName: report,
        reportFolder: scratch,
        reportTempFolder: scratch,
        // A type that is not exported is still a promise when an export mentions it. A subpath would repeat
        // all of its package that way.
        includeForgottenExports: isMain,
      },
      messages: { extractorMessageReporting: quiet, tsdocMessageReporting: quiet },
    },
  });
}

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

const unbuilt = entries.find(({ declarations }) => !existsSync(declarations));
if (unbuilt) {
  fail(`${unbuilt.declarations} is missing. Run "npm run build" first.`);
  process.exit();
}

const compilerState = CompilerState.create(configure(entries[0]), {
  additionalEntryPoints: entries.map(({ declarations }) => declarations),
});
if (update) mkdirSync(reports, { recursive: true });

const current = new Map();
for (const entry of entries) {
  Extractor.invoke(configure(entry), { compilerState, messageCallback: (message) => (message.handled = true) });
  const text = readFileSync(join(scratch, entry.report), 'utf8');
  for (const [, declaration] of text.matchAll(/^\/\/ @public \(undocumented\)\n(export [^({=<\n]*)/gm)) {
    fail(`${entry.report}: "${declaration.trim()}" has no doc comment.`);
  }
  current.set(entry.report, text);
}

// The keys of commandry.yml are as public as the exports.
const { SCHEMA } = await import('../packages/cli/dist/settings/keys.js');
current.set('commandry.schema.json', `${JSON.stringify(SCHEMA, null, 2)}\n`);

for (const [name, text] of current) {
  const [built, saved] = [scratch, reports].map((folder) => join(folder, name));
  writeFileSync(update ? saved : built, text);
  if (existsSync(saved) && readFileSync(saved, 'utf8').replaceAll('\r\n', '\n') === text) continue;
  spawnSync('git', ['--no-pager', 'diff', '--no-index', saved, built], { stdio: ['ignore', 2, 'ignore'] });
  fail(`The public API differs from api/${name}. If that is meant, run "npm run api -- --update".`);
}

for (const stale of readdirSync(reports).filter((name) => !current.has(name))) {
  if (update) rmSync(join(reports, stale));
  else fail(`api/${stale} describes no package. Run "npm run api -- --update".`);
}

if (!process.exitCode) console.log(`The ${current.size} files in api/ are up to date.`);
