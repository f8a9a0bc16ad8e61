export * from '@commandry/adapter-mineflayer';
