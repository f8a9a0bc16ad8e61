export * from '@commandry/minecraft';
