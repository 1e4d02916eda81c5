import { derived, type Checkout } from '../checkout/checkout';

/** A makefile of the checkout without its comments and line continuations. It is empty if the file is absent. */
export const makefileText = derived((checkout: Checkout, name: string): string => {
  const text = checkout.files.read(checkout.resolveInOpenJdk(name))?.text ?? '';
  return text.replace(/\\\r?\n/g, ' ').replace(/^[ \t]*#.*$/gm, '');
});

/** What differs between the makefiles of releases. Where a makefile does not tell, today's holds. */
export interface Dialect {
  /** Up to JDK 11 the targets are `run-test`, `run-test-NAME` and so on, and `test` runs an older makefile. */
  readonly hasOnlyRunTest: boolean;
  readonly hasMicro: boolean;
  /** Whether `make`, `make:NAME` and `failure-handler` work without `special:`, and have targets of their own. */
  readonly hasShortSpecials: boolean;
  /** Whether `TEST_DEPS` names further targets to build before the tests. */
  readonly hasTestDeps: boolean;
}

export const dialectOf = derived((checkout: Checkout): Dialect => {
  const main = makefileText(checkout, 'make/Main.gmk');
  const runTests = makefileText(checkout, 'make/RunTests.gmk');
  const specials = /define ParseSpecialTestSelection\b(.*?)\bendef\b/s.exec(runTests)?.[1];
  return {
    hasOnlyRunTest: main.includes('exploded-run-test') && !main.includes('exploded-test'),
    hasMicro: specials === undefined || runTests.includes('ParseMicroTestSelection'),
    hasShortSpecials: specials?.includes('make') ?? true,
    hasTestDeps: main.includes('$(TEST_DEPS)'),
  };
});

/** Spells one of today's test targets as the checkout's make has it. */
export function targetName(checkout: Checkout, target: string): string {
  return dialectOf(checkout).hasOnlyRunTest ? target.replace(/^(exploded-)?test\b/, '$1run-test') : target;
}
