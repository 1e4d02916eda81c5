import { methodOf } from '../../../server/src/core/test-id';
import type { RunEvent } from '../../../server/src/run/events';

const harnessNames: Readonly<Record<string, string>> = {
  jtreg: 'jtreg',
  gtest: 'the gtest launcher',
  micro: 'JMH',
};

/** Says in a few words what a run waits for, since a build and jtreg's start can be silent for minutes. */
export class Phase {
  private readonly done = new Set<string>();

  constructor(private readonly planned: number) {}

  /** Gives the new words, if the event changes them. */
  after(event: RunEvent): string | undefined {
    if (event.kind === 'notice') return event.severity === 'info' ? event.message : undefined;
    if (event.kind === 'output') {
      const harness = /^Running test '(\w+):/m.exec(event.text)?.[1];
      if (harness) return `Waiting for ${harnessNames[harness] ?? 'the tests'} to start`;
      return event.text.startsWith('$ ') ? 'Waiting for make to bring the build up to date' : undefined;
    }
    if (event.kind === 'result' && methodOf(event.result.id) === undefined) this.done.add(event.result.id);
    return `Testing: ${this.done.size} of ${Math.max(this.planned, this.done.size)} done`;
  }
}
