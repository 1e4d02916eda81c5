/** The numbers and build of a `requiredVersion` such as `7.3.1+1` or `4.2 b14`, if jtreg can read it. */
export function parseVersion(text: string): { numbers: number[]; build: number } | undefined {
  const [, numbers, build] = /^(\d+(?:\.\d+)*)\.*(?:\s+b|\+)(\d+)$/.exec(text) ?? [];
  return numbers === undefined
    ? undefined
    : { numbers: numbers.split('.').map(Number), build: Number(build) };
}

/** Whether a suite's `requiredVersion` is `minimum`, such as `7.5.2+1`, or later. False if either is unreadable. */
export function isAtLeast(version: string | undefined, minimum: string): boolean {
  const [have, want] = [parseVersion(version ?? ''), parseVersion(minimum)];
  if (!have || !want) return false;
  for (let index = 0; index < Math.max(have.numbers.length, want.numbers.length); index++) {
    const difference = (have.numbers[index] ?? 0) - (want.numbers[index] ?? 0);
    if (difference !== 0) return difference > 0;
  }
  return have.build >= want.build;
}
