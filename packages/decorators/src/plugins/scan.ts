import type { Class } from '@commandry/core';
import type { FoundPlugin } from './discovery';
import type { ScanFailure } from './module-files';

/** Options of {@link scan}. */
export interface ScanOptions {
  /** Gives the exports of a file, or a promise of them. By default Node loads it, as CommonJS or as an ES module. */
  readonly load?: ((file: string) => unknown) | undefined;
  /** `.js`, `.cjs`, `.mjs`, `.ts`, `.cts` and `.mts` unless given. Of `a.js` and `a.ts`, the one listed first is taken. */
  readonly extensions?: readonly string[] | undefined;
}

/** What a folder holds. */
export interface ScanResult {
  /** The exported decorated classes, less those that another nests, lists or extends. */
  readonly classes: readonly Class[];
  /** The same as plugins for `loadAll`, one for each file. Those that provide a type or a resolver come first. */
  readonly plugins: readonly FoundPlugin[];
  /** The files that could not be loaded. */
  readonly failures: readonly ScanFailure[];
}

/** Finds the decorated classes and the plugins that the files in a folder and below it export, sorted by path. */
export async function scan(folder: string, options: ScanOptions = {}): Promise<ScanResult> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- few programs scan, so the others do not load this
  const { scanFolder } = require('./scan-folder') as typeof import('./scan-folder');
  return scanFolder(folder, options);
}
