function numbersOf(version: string): number[] {
  return version.split('.').map((part) => parseInt(part, 10) || 0);
}

/** Compares releases by their numbers: `1.21` is at least `1.9.4`, and `26.1` is at least `1.21.11`. */
export function versionAtLeast(version: string, minimum: string): boolean {
  const own = numbersOf(version);
  for (const [index, wanted] of numbersOf(minimum).entries()) {
    const found = own[index] ?? 0;
    if (found !== wanted) return found > wanted;
  }
  return true;
}
