export { attach, type FlyingSquidAttachment, type FlyingSquidOptions } from './attach';
export { flyingSquidMessages } from './messages';
export { Mob } from './mobs/mob';
export type { MobOptions } from './mobs/placed-mob';
