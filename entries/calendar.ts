export * from '@commandry/calendar';
