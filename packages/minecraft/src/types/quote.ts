import { printable } from '@commandry/core';

const LIMIT = 48;

/** A player's word, short and safe enough to repeat in a message. */
export function quote(word: string): string {
  return word.length <= LIMIT ? printable(word) : `${printable(word.slice(0, LIMIT).replace(/\p{Cs}$/u, ''))}…`;
}
