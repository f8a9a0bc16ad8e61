// What format version 1 looks like. Every later release must open it, so this file never changes.

export const CREATED_AT = '2030-01-01T00:00:00Z';

export const SQLITE_FORMAT_1 = String.raw`
  PRAGMA journal_mode = WAL;
  PRAGMA application_id = 1131242617;
  PRAGMA user_version = 1;
  CREATE TABLE claims (
    bucket TEXT NOT NULL, key TEXT NOT NULL, token TEXT NOT NULL, expires_at INTEGER NOT NULL, PRIMARY KEY (bucket, key)
  ) WITHOUT ROWID;
  CREATE INDEX claims_by_expiry ON claims (expires_at);
  CREATE TABLE entries (key TEXT NOT NULL PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;
  INSERT INTO claims VALUES ('"daily kit"', '"Zoë"', '0b1f6c1e-5a43-4c57-9a55-3d0f4f2b7c11', 1893459600000);
  INSERT INTO entries VALUES ('"world:day"', '"{\"day\":7}\n"');`;

export const REDIS_FORMAT_1: readonly (readonly [string, ...string[]])[] = [
  ['SET', 'commandry:format', '1'],
  ['SET', 'commandry:claim:"daily kit":"Zoë"', '0b1f6c1e-5a43-4c57-9a55-3d0f4f2b7c11', 'PX', '3600000'],
  ['SET', 'commandry:value:"world:day"', String.raw`"{\"day\":7}\n"`],
];
