export * from '@commandry/adapter-flying-squid';
