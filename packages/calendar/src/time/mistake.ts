/** What is wrong with a piece of a schedule. A file makes a warning of it, and a task a definition error. */
export class Mistake {
  constructor(
    readonly message: string,
    readonly mend: string,
  ) {}
}

/** Parses each item of comma lists. Gives the first mistake, if there is one. */
export function parseItems<T>(list: string, parse: (item: string) => T | Mistake): T[] | Mistake {
  const parsed: T[] = [];
  for (const item of list.normalize('NFKC').split(',')) {
    if (item.trim() === '') continue;
    const value = parse(item.trim());
    if (value instanceof Mistake) return value;
    parsed.push(value);
  }
  return parsed;
}
