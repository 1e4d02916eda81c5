/** The history starts here, and the JDK's check takes all releases up to it as one. */
export const oldestRelease = 9;

/** A set of releases: bit 0 is JDK 9. One base-36 digit names a release in the history, so 31 bits are enough. */
export type Releases = number;

const newestRelease = oldestRelease + 30;

export function only(release: number): Releases {
  return release >= oldestRelease && release <= newestRelease ? 1 << (release - oldestRelease) : 0;
}

/** From digits such as `9AB`. */
export function releasesNamed(digits: string): Releases {
  return [...digits].reduce((set, digit) => set | only(parseInt(digit, 36)), 0);
}

export function releasesBefore(release: number): Releases {
  return release > newestRelease ? 0x7fffffff : Math.max(0, only(release) - 1);
}

export function firstOf(set: Releases): number | undefined {
  return lastOf(set & -set);
}

export function lastOf(set: Releases): number | undefined {
  return set === 0 ? undefined : oldestRelease + 31 - Math.clz32(set);
}

export function listOf(set: Releases): number[] {
  return Array.from({ length: 31 }, (_, bit) => oldestRelease + bit).filter((release) => set & only(release));
}
