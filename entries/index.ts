export * from '@commandry/core';
export * from '@commandry/decorators';
