// The results of tests that did not run.
import type { SourceLocation, TestResult } from '../events';

export function filtered(summary: string): Omit<TestResult, 'id'> {
  return { status: 'skipped', cause: 'filtered', summary, failures: [] };
}

export function notReached(message: string, location?: SourceLocation): Omit<TestResult, 'id'> {
  return {
    status: 'errored',
    cause: 'not-reached',
    summary: message.split('\n', 1)[0] ?? '',
    failures: [{ message, location }],
  };
}
