import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { compile, samplesOf } from './cli/samples';

const root = join(__dirname, '..');
// PAGES=docs/tasks.md,README.md checks only those.
const pages = process.env.PAGES?.split(',') ?? [
  'README.md',
  ...readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page: string) => readFileSync(join(root, page), 'utf8');

const samples = pages.flatMap((page) => samplesOf(page, read(page)));
const controls = samplesOf(
  'control.md',
  [
    "```ts\nimport { CommandManager } from 'commandry';\nnew CommandManager().command('a <n:int>', (_, { n }) => n.trim());\n```",
    '- A list:\n\n  ```ts\n  console.log(await Promise.resolve(1));\n  ```\n\n  ```text\n  2\n  ```',
  ].join('\n\n'),
);

let folder: string;
let compiled: ReturnType<typeof compile>;

beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'commandry-docs-'));
  compiled = compile([...samples, ...controls], folder);
}, 300_000);

afterAll(() => rmSync(folder, { recursive: true, force: true }));

function run(script: string) {
  const { stdout, stderr, status } = spawnSync(process.execPath, [script], {
    cwd: mkdtempSync(join(folder, 'run-')),
    env: { ...process.env, FORCE_COLOR: undefined, NO_COLOR: '1' },
    encoding: 'utf8',
    timeout: 50_000,
  });
  return { stdout, failure: status === 0 ? undefined : `exit ${status}\n${stderr}` };
}

test('a sample with a type error is caught, at its line of the page', () => {
  expect(compiled.get(controls[0])?.errors).toEqual(["control.md:3: Property 'trim' does not exist on type 'number'."]);
});

test('a sample is really run, and its shown output is found inside a list', () => {
  expect([run(compiled.get(controls[1])!.script).stdout, controls[1].output]).toEqual(['1\n', '2\n']);
});

for (const sample of samples) {
  test(`${sample.page}:${sample.line} compiles`, () => {
    expect(compiled.get(sample)?.errors).toEqual([]);
  });

  if (sample.output === undefined) continue;
  test(`${sample.page}:${sample.line} prints what the page shows`, () => {
    expect(run(compiled.get(sample)!.script)).toEqual({ stdout: sample.output, failure: undefined });
  });
}

test.each(pages)('the links of %s lead to files that exist', (page) => {
  const prose = read(page).replace(/```[^]*?```|`[^`\n]*`/g, '');
  const targets = [...prose.matchAll(/\]\((?!\w+:)([^)#\s]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
});
