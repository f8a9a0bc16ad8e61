// Lets a forked process require TypeScript, decorators and their metadata included.
const Module = require('node:module');
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { transformSync } = require('@swc/core');

const ROOT = join(__dirname, '..', '..');
const SOURCES = [
  [/^commandry$/, 'entries/index.ts'],
  [/^commandry\/([a-z-]+)$/, 'entries/$1.ts'],
  [/^@commandry\/core\/testing$/, 'packages/core/src/testing/index.ts'],
  [/^@commandry\/([a-z-]+)$/, 'packages/$1/src/index.ts'],
];

require.extensions['.ts'] = (module, filename) => {
  const { code } = transformSync(readFileSync(filename, 'utf8'), {
    filename,
    swcrc: false,
    module: { type: 'commonjs' },
    jsc: {
      target: 'es2022',
      parser: { syntax: 'typescript', decorators: true },
      transform: { legacyDecorator: true, decoratorMetadata: true },
    },
  });
  module._compile(code, filename);
};

/** From now on `commandry` and `@commandry/x` are their sources, as they are in Jest. */
exports.preferSources = () => {
  const resolve = Module._resolveFilename;
  Module._resolveFilename = (request, ...rest) => {
    const [pattern, path] = SOURCES.find(([candidate]) => candidate.test(request)) ?? [];
    return resolve.call(Module, pattern ? join(ROOT, request.replace(pattern, path)) : request, ...rest);
  };
};
