export * from '@commandry/store-redis';
