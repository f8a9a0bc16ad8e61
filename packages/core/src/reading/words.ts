/** Unicode's White_Space property. */
export function isSpace(code: number): boolean {
  if (code <= 0x20) return code === 0x20 || (code >= 0x09 && code <= 0x0d);
  return code >= 0x85 && isWideSpace(code);
}

const WIDE_SPACES = new Set([0x85, 0xa0, 0x1680, 0x2028, 0x2029, 0x202f, 0x205f, 0x3000]);

function isWideSpace(code: number): boolean {
  return (code >= 0x2000 && code <= 0x200a) || WIDE_SPACES.has(code);
}

export function splitWords(text: string): string[] {
  return text.split(/\p{White_Space}+/u).filter((word) => word !== '');
}

export function hasSpace(text: string): boolean {
  return /\p{White_Space}/u.test(text);
}

/** One spelling for all letter cases of a word, in any script: `STRAßE` and `Strasse` fold alike, as do `İ` and `i`. */
export function fold(word: string): string {
  let hasCapital = false;
  for (let index = 0; index < word.length; index++) {
    const code = word.charCodeAt(index);
    if (code > 0x7f) return foldAnyScript(word);
    if (code >= 0x41 && code <= 0x5a) hasCapital = true;
  }
  return hasCapital ? word.toLowerCase() : word;
}

function foldAnyScript(word: string): string {
  return word.toLowerCase().toUpperCase().toLowerCase().replaceAll('ς', 'σ').replaceAll('i\u0307', 'i').normalize();
}

/** The engine's one shared copy of a name, which it can compare and look up as a key without reading it. */
export function interned(name: string): string {
  return Object.keys({ [name]: true })[0] ?? name;
}
