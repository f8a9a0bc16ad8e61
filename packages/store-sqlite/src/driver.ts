import type Libsql from 'libsql';

export type Database = Libsql.Database;

/** Loads libsql when a store is first made, since it is an optional peer. */
export function loadDriver(): typeof Libsql {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    return require('libsql') as typeof Libsql;
  } catch (cause) {
    const problem = /^Cannot find module 'libsql'/.test((cause as Error).message) ? 'is not installed' : 'did not load';
    throw new Error(`SqliteStore needs the package libsql, which ${problem}. Run: npm install libsql@0.5`, { cause });
  }
}

/** Prepares a statement, and gives a function that runs it and returns the first column of its first row, if any. */
export function prepareScalar(database: Database, sql: string): (...parameters: (string | number)[]) => unknown {
  const statement = database.prepare(sql);
  if (!statement.reader) return (...parameters) => void statement.run(parameters);
  statement.raw();
  return (...parameters) => (statement.get(parameters) as unknown[] | undefined)?.[0];
}

/** Runs `work` holding the write lock, and keeps all of it or none. */
export function transact<T>(database: Database, work: () => T): T {
  database.exec('BEGIN IMMEDIATE');
  try {
    const result = work();
    database.exec('COMMIT');
    return result;
  } finally {
    // After some errors, such as a full disk, SQLite has rolled back already.
    if (database.inTransaction) database.exec('ROLLBACK');
  }
}

const RESULT_CODES = { busy: 5, readOnly: 8, corrupt: 11, protocol: 15, notADatabase: 26 };

/** Whether SQLite threw this for one of the reasons. */
export function failedWith(error: unknown, ...reasons: (keyof typeof RESULT_CODES)[]): boolean {
  const { rawCode = 0 } = error as { rawCode?: number };
  // The low byte of an extended result code is its primary code.
  return reasons.some((reason) => RESULT_CODES[reason] === (rawCode & 0xff));
}
