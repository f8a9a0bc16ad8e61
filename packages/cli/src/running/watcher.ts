import type { Logger } from '@commandry/core';
import { type FSWatcher, watch } from 'chokidar';
import { basename } from 'node:path';
import { messageOf } from '../output/user-error';

// An editor may save in several writes, and "save all" or git touches several files at once.
const SETTLING = 120;

/** Reports saved files in batches, one batch at a time. */
export class Watcher {
  private readonly watchers: FSWatcher[] = [];
  private readonly watched: string[] = [];
  private readonly saved = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private handling: Promise<void> = Promise.resolve();
  private closed = false;

  constructor(
    private readonly handle: (files: string[]) => Promise<void>,
    private readonly logger: Logger,
  ) {}

  /** Resolves once changes to these files and folders will be seen. They need not exist yet. */
  async add(paths: readonly string[]): Promise<void> {
    const fresh = paths.filter((path) => !this.watched.includes(path));
    if (this.closed || fresh.length === 0) return;
    this.watched.push(...fresh);
    const watcher = watch(fresh, {
      ignoreInitial: true,
      ignored: (path) => ['node_modules', '.git', '.commandry'].includes(basename(path)),
    });
    this.watchers.push(watcher);
    watcher.on('all', (_event, path) => this.notice(path));
    watcher.on('error', (error) => this.logger.warn(`Some files cannot be watched: ${messageOf(error)}`));
    await new Promise<void>((resolve) => watcher.once('ready', resolve));
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.timer);
    await this.handling;
    await Promise.all(this.watchers.map((watcher) => watcher.close()));
  }

  private notice(path: string): void {
    if (this.closed) return;
    this.saved.add(path);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void (this.handling = this.handling.then(() => this.flush())), SETTLING);
  }

  private async flush(): Promise<void> {
    const files = [...this.saved];
    this.saved.clear();
    if (this.closed || files.length === 0) return;
    await this.handle(files).catch((thrown: unknown) => this.logger.error('Reloading failed.', thrown));
  }
}
