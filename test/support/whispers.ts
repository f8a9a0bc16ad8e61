// A module for SquidServer that gives the server `/tell`.
export { addWhispers as setup } from '../../examples/demo/game-server';
