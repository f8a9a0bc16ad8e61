export * from '@commandry/adapter-console';
