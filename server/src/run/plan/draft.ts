import type { TestResult } from '../events';
import type { Part } from '../run-plan';

/** What the planners of the harnesses add to. */
export class Draft {
  readonly parts: Part[] = [];
  readonly settled: TestResult[] = [];
  readonly warnings: string[] = [];

  refuse(id: string, summary: string): void {
    this.settled.push({ id, status: 'errored', cause: 'refused', summary, failures: [{ message: summary }] });
  }
}
