/** A parameter, as the compiled function spells it. */
export interface WrittenParameter {
  /** `undefined` for a destructured parameter. */
  name: string | undefined;
  hasDefault: boolean;
  rest: boolean;
}

// Comments and strings are matched whole, so that the brackets and commas in them do not count.
const TOKEN = /\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\[^]|(?!\1)[^\\])*\1|\.\.\.|[\p{ID_Continue}$]+|[()[\]{},=]/gu;

/**
 * Reads a function's parameter list from its text. `length` stops counting at the first default value, and nothing
 * else tells which parameters have one, or gives an error their names.
 */
export function writtenParameters(method: unknown): WrittenParameter[] {
  if (typeof method !== 'function') return [];
  const text = Function.prototype.toString.call(method);
  const outer = firstListIn(text);
  // Compiled for an old target, an async method hands its `arguments` to a generator that has the real list.
  const generator = /\bthis,\s*arguments\b/.test(text) ? text.search(/\bfunction\s*\*/) : -1;
  const inner = generator < 0 ? [] : firstListIn(text.slice(generator));
  return inner.length >= outer.length ? inner : outer;
}

function firstListIn(text: string): WrittenParameter[] {
  const parameters: WrittenParameter[] = [];
  let current: WrittenParameter | undefined;
  let inList = false;
  let depth = 0;
  for (const [token] of text.matchAll(TOKEN)) {
    if (token.startsWith('/')) continue;
    if (')]}'.includes(token)) {
      if (--depth === 0 && inList) break;
      continue;
    }
    if (inList && depth === 1) {
      if (token === ',') current = undefined;
      else {
        if (!current) parameters.push((current = { name: undefined, hasDefault: false, rest: false }));
        if (token === '=') current.hasDefault = true;
        else if (token === '...') current.rest = true;
        else if (!current.hasDefault && !'[{'.includes(token)) current.name = token;
      }
    }
    if (token === '(' && depth === 0) inList = true;
    if ('([{'.includes(token)) depth++;
  }
  return parameters;
}

/** Whether a function is written as a class, and so must not be called. */
export function isClass(value: unknown): value is abstract new (...args: never[]) => object {
  return typeof value === 'function' && /^class\b/.test(Function.prototype.toString.call(value));
}
