export * from '@commandry/store-sqlite';
