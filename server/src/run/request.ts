export const targets = ['test', 'test-only', 'exploded-test', 'test-prebuilt', 'jcov-test'] as const;

export type Target = (typeof targets)[number];

/** The user's settings. Empty or absent means: find it. */
export interface RunSettings {
  readonly makePath?: string;
  /** The program and arguments that start make under WSL, Cygwin or MSYS2. */
  readonly launcher?: readonly string[];
  /** The JDK that `test-prebuilt` tests. */
  readonly jdkHome?: string;
  readonly jtregHome?: string;
  /** The test image of `test-prebuilt`, with native test libraries and a gtest launcher. */
  readonly testImage?: string;
  /** These are the spec.gmk files of configurations that lie neither in `build/` nor beside the checkout. */
  readonly specFiles?: readonly string[];
  /** With `false`, jtreg compiles everything anew in each run. */
  readonly keepsClasses?: boolean;
}

/** What to run, and how. Plain JSON. */
export interface RunRequest {
  /**
   * Test ids (`test/jdk/a/B.java#id?method`, `gtest:Suite.name_vm`, `micro:…`, `special:…`), files and folders
   * from the checkout's root, and any other single word that `TEST=` takes (`tier1`, `gtest:Suite`, `gtest:all`).
   * A path may hold spaces. `gtest:Suite.` is exactly that suite.
   */
  readonly include: readonly string[];
  /** The same kinds of words. */
  readonly exclude?: readonly string[];
  /** By default `test`, or `test-prebuilt` in a checkout with no configuration. */
  readonly target?: Target;
  /** A configuration's name. It may be left out when the checkout has at most one. */
  readonly configuration?: string;
  /** make variables as on a command line, such as `{ JTREG: 'JOBS=2;RETAIN=all' }`. */
  readonly variables?: Readonly<Record<string, string>>;
  readonly settings?: RunSettings;
}
