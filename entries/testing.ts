export * from '@commandry/core/testing';
