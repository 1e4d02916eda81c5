/** What `jdk-lens verify-modules` prints for one test. */
export interface ModulesVerdict {
  /** The test's id. */
  readonly test: string;
  readonly verdict: 'ok' | 'missing-modules' | 'fails-anyway' | 'not-run';
  /** The modules that it declares or inherits, without their packages. */
  readonly declared: readonly string[];
  /** The fewest modules whose addition makes it pass. */
  readonly missing: readonly string[];
  /** The entries that nothing in its sources uses. */
  readonly unneeded: readonly string[];
  /** One line. For `ok` it is usually empty. */
  readonly reason: string;
}

/** What the command tells a parent that forked it. Closing the channel interrupts the run. */
export type VerifierMessage =
  | { readonly kind: 'running'; readonly tests: readonly string[] }
  /** `line` is the tag to add to a test that misses modules. */
  | { readonly kind: 'verdict'; readonly verdict: ModulesVerdict; readonly line: string | undefined };
