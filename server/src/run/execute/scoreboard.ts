import { gtestId, gtestNameOf, isGtestId, templateNameOf } from '../../core/test-id';
import type { RunEvent, SourceLocation, Status, TestResult } from '../events';
import type { Unreported } from './following/follower';

/** Passes the events of one run on, and knows which tests are still owed a result. */
export class Scoreboard {
  /** Without a status: a package or pattern, whose tests have their own results. */
  private readonly statuses = new Map<string, Status | undefined>();
  private readonly running = new Set<string>();
  /** These are the results of the instances of each parameterized or typed gtest. */
  private readonly instances = new Map<string, TestResult[]>();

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
    const template = isGtestId(result.id) ? templateNameOf(gtestNameOf(result.id)) : undefined;
    if (template)
      this.instances.set(gtestId(template), [
        ...this.instancesOf(gtestId(template)),
        { ...result, output: undefined },
      ]);
    this.onEvent({ kind: 'result', result });
  }

  instancesOf(template: string): readonly TestResult[] {
    return this.instances.get(template) ?? [];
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
    return isGtestId(id) && this.statuses.get(id) === 'failed';
  }
}
