export { attach, type MineflayerAttachment, createPlugin } from './attach';
export type { ChatFormat } from './hearing/formats';
export { mineflayerMessages } from './messages';
export { type MineflayerOptions, checkOptions } from './options';
