import type { RunEvent, SourceLocation, Status, TestResult } from './events';
import type { Unreported } from './following/follower';

/** Passes the events of one run on, and knows which tests are still owed a result. */
export class Scoreboard {
  /** Without a status: a package or pattern, whose tests have their own results. */
  private readonly statuses = new Map<string, Status | undefined>();
  private readonly running = new Set<string>();

  constructor(private readonly onEvent: (event: RunEvent) => void) {}

  /** Also those that no plan knew of. */
  get unfinished(): string[] {
    return [...this.running];
  }

  started(id: string): void {
    if (this.hasFailedForGood(id)) return;
    if (!this.statuses.has(id)) this.running.add(id);
    this.onEvent({ kind: 'started', id });
  }

  report(result: TestResult): void {
    if (result.status !== 'failed' && this.hasFailedForGood(result.id)) return;
    this.statuses.set(result.id, result.status);
    this.running.delete(result.id);
    this.onEvent({ kind: 'result', result });
  }

  /** Reports on a test only if nothing has yet. */
  settle(id: string, unreported: Unreported): void {
    if (this.statuses.has(id)) return;
    const result = unreported(id);
    if (result) this.report({ id, ...result });
    else this.statuses.set(id, undefined);
  }

  notice(severity: 'info' | 'warning' | 'error', message: string, location?: SourceLocation): void {
    this.onEvent({ kind: 'notice', severity, message, location });
  }

  /** A gtest is never retried. It comes again for another variant or repetition, whose pass mends nothing. */
  private hasFailedForGood(id: string): boolean {
    return id.startsWith('gtest:') && this.statuses.get(id) === 'failed';
  }
}
