import * as vscode from 'vscode';
import { inSlices } from '../../../server/src/core/slices';
import type { ResultFiles, RunEvent, Status, TestResult } from '../../../server/src/run/events';
import { showError } from '../notify';
import type { CheckoutTree, Entry } from './checkout-tree';
import { forTerminal, locationOf, locationOfItem, messagesOf } from './messages';

/** In a larger run, only failed tests show what they printed: the window keeps all of it in memory. */
const maxTestsWithOutput = 100;

/** In a larger run, a test that does not run is left alone unless it is green. The window takes a millisecond for each mark. */
export const maxTestsWithMarks = 1000;

const green = new WeakSet<vscode.TestItem>();
const lastFiles = new WeakMap<vscode.TestItem, ResultFiles>();

/** The files of an item's last result. A method has those of its test. */
export function resultFilesOf(item: vscode.TestItem): ResultFiles | undefined {
  return lastFiles.get(item) ?? (item.parent && lastFiles.get(item.parent));
}

export function isFailure(status: Status | undefined): boolean {
  return status === 'failed' || status === 'errored';
}

/** Shows the events of one checkout's run. It takes them at any pace, and passes them on in order, in slices. */
export class Report {
  /** The status that each test has now. Over several rounds, a failure stays. */
  readonly statuses = new Map<string, Status>();
  /** The ids of results whose tests the checkout does not have. */
  readonly unknown: string[] = [];
  private earlier: ReadonlyMap<string, Status> = new Map();
  private planned: readonly string[] = [];
  private readonly held = new Map<string, [Entry, TestResult]>();
  private breakdown: Extract<RunEvent, { kind: 'notice' }> | undefined;
  private pending: RunEvent[] = [];
  private draining: Promise<void> | undefined;

  constructor(
    private readonly run: vscode.TestRun,
    private readonly tree: CheckoutTree,
    /** make tries failed tests again. VS Code never takes a failure back, so failures wait for the end. */
    private readonly retries: boolean = false,
  ) {}

  /** Starts a round. The other items of a large run are made as their results come. */
  async begin(ids: readonly string[]): Promise<void> {
    this.planned = ids;
    this.earlier = new Map(this.statuses);
    if (ids.length <= maxTestsWithOutput) await this.tree.load(ids);
    if (ids.length > maxTestsWithMarks) return;
    await inSlices(ids, (id) => {
      const entry = this.tree.entry(id);
      // A class of benchmarks gets no result of its own.
      const isHolder = id.startsWith('micro:') && entry?.node.scope !== undefined;
      if (entry && !isHolder && !this.earlier.has(id)) this.run.enqueued(entry.item);
    });
  }

  add(event: RunEvent): void {
    this.pending.push(event);
    this.draining ??= this.drain();
  }

  /** Resolves when every event so far is in the window. */
  async shown(): Promise<void> {
    await this.draining;
  }

  /** Ends a round. What got no result is marked, or VS Code would go on showing that of an earlier run. */
  async end(): Promise<void> {
    await this.shown();
    await inSlices(this.held.values(), (failure) => this.showResult(...failure));
    this.held.clear();
    const settle = (item: vscode.TestItem): void => {
      if (this.statuses.has(item.id) || !this.needsMark(item)) return;
      green.delete(item);
      this.run.skipped(item);
    };
    await inSlices(this.planned, (id) => {
      const item = this.tree.entry(id)?.item;
      if (!item) return;
      if (this.statuses.has(id) || item.children.size === 0) settle(item);
      for (const [, method] of item.children) {
        settle(method);
        method.children.forEach(settle);
      }
    });
  }

  /** A group's tests stand in their folders, so its own item sums them up. */
  sumUp(group: vscode.TestItem, ids: readonly string[], complete: boolean): void {
    const failed = ids.filter((id) => isFailure(this.statuses.get(id)));
    if (failed.length > 0) {
      const message = `${failed.length} of ${ids.length} tests failed:\n${failed.slice(0, 100).join('\n')}`;
      this.run.failed(group, new vscode.TestMessage(message));
    } else if (complete && ids.some((id) => this.statuses.get(id) === 'passed')) {
      this.run.passed(group);
    } else {
      this.run.skipped(group);
    }
  }

  /** After a failed build or a killed make: the folders that were chosen show it, though their tests may have no items. */
  blame(items: readonly vscode.TestItem[]): void {
    const { message, location } = this.breakdown ?? {};
    if (message === undefined || this.planned.length <= maxTestsWithOutput) return;
    const shown = Object.assign(new vscode.TestMessage(message), {
      location: location && locationOf(location),
    });
    for (const item of items.slice(0, maxTestsWithOutput))
      if (!this.statuses.has(item.id)) this.run.errored(item, shown);
  }

  private needsMark(item: vscode.TestItem): boolean {
    return this.planned.length <= maxTestsWithMarks || green.has(item);
  }

  private async drain(): Promise<void> {
    do {
      const events = this.pending;
      this.pending = [];
      // Without the server the items that exist still get their results.
      await this.tree.load(events.flatMap(idToLoad), true).catch(() => undefined);
      await inSlices(events, (event) => this.show(event));
    } while (this.pending.length > 0);
    this.draining = undefined;
  }

  private show(event: RunEvent): void {
    switch (event.kind) {
      case 'output':
        return this.run.appendOutput(forTerminal(event.text));
      case 'notice':
        if (event.severity === 'error') {
          this.breakdown = event;
          showError(firstLine(event.message));
        }
        return this.run.appendOutput(
          forTerminal(`${event.message}\n`),
          event.location && locationOf(event.location),
        );
      case 'started': {
        const entry = this.tree.entry(event.id);
        return entry && !this.statuses.has(event.id) ? this.run.started(entry.item) : undefined;
      }
      case 'result':
        return this.record(event.result);
    }
  }

  private record(result: TestResult): void {
    const { id, status, cause } = result;
    const before = this.earlier.get(id);
    if (before && (cause === 'not-reached' || (isFailure(before) && !isFailure(status)))) return;
    const entry = this.tree.entry(id);
    this.statuses.set(id, status);
    this.held.delete(id);
    if (entry && cause === 'not-reached' && !this.needsMark(entry.item)) return;
    if (entry && this.retries && isFailure(status)) this.held.set(id, [entry, result]);
    else if (entry) this.showResult(entry, result);
    else if (cause !== 'not-reached') this.unknown.push(id);
  }

  private showResult(entry: Entry, result: TestResult): void {
    const { item } = entry;
    const { status, summary, milliseconds, output, files, scores } = result;
    if (files) lastFiles.set(item, files);
    else lastFiles.delete(item);
    const isSmallRun = this.planned.length <= maxTestsWithOutput;
    if (output && (isSmallRun || isFailure(status))) {
      this.run.appendOutput(forTerminal(`\n${item.id}:\n${output.trimEnd()}\n`), undefined, item);
    }
    const remark = status === 'skipped' || scores?.length ? firstLine(summary) : remarks[result.cause ?? ''];
    // A round's own label is its number, with which JUnit starts its name too.
    const name = result.label?.replace(/^\[\d+\] /, '');
    this.tree.setRemark(entry, [name, remark].filter(Boolean).join(': ') || undefined);
    green.delete(item);
    if (status === 'passed') {
      green.add(item);
      this.run.passed(item, milliseconds);
    } else if (status === 'skipped') {
      if (isSmallRun) this.run.appendOutput(forTerminal(`${summary}\n`), locationOfItem(item), item);
      this.run.skipped(item);
    } else {
      this.run[status](item, messagesOf(result, item), milliseconds);
    }
  }
}

const remarks: Readonly<Record<string, string>> = {
  timeout: 'timed out',
  crash: 'crashed',
  compilation: 'does not compile',
};

/** An item that was never made shows no old result, so a cancelled suite need not make thousands. */
function idToLoad(event: RunEvent): string[] {
  if (event.kind === 'started') return [event.id];
  return event.kind === 'result' && event.result.cause !== 'not-reached' ? [event.result.id] : [];
}

function firstLine(text: string): string {
  return text.split('\n', 1)[0] ?? '';
}
