import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';
import { findCheckout } from '../../server/src/checkout/find';
import type { RunEvent, RunOptions, TestResult } from '../../server/src/run/events';
import { executePlan } from '../../server/src/run/execute/execute';
import { planRun } from '../../server/src/run/plan/planner';
import type { RunRequest } from '../../server/src/run/request';

/** Plans a request, runs it through the checkout's make, and keeps all that it reported. */
export async function run(root: string, request: RunRequest, options: Partial<RunOptions> = {}) {
  const plan = JSON.parse(JSON.stringify(planRun(findCheckout(root)!, request)));
  const events: RunEvent[] = [];
  const onEvent = (event: RunEvent) => {
    events.push(event);
    options.onEvent?.(event);
  };
  const outcome = await executePlan(plan, { ...options, onEvent });
  const results = events.flatMap((event) => (event.kind === 'result' ? event.result : []));
  const output = events.map((event) => (event.kind === 'output' ? event.text : '')).join('');
  return {
    ...outcome,
    events,
    output,
    results,
    /** How often make started a harness. */
    starts: output.match(/^Running test '/gm)?.length ?? 0,
    notices: events.flatMap((event) => (event.kind === 'notice' ? event.message : [])),
    statuses: statusesOf(results),
    result(id: string) {
      const found = results.findLast((result) => result.id === id);
      assert.ok(found, `No result for ${id} in:\n${output}`);
      return found;
    },
  };
}

/** The last word on each id, such as `errored: timeout`. */
export function statusesOf(results: readonly TestResult[]) {
  return Object.fromEntries(
    results.map(({ id, status, cause }) => [id, cause ? `${status}: ${cause}` : status]),
  );
}

/** The source of a jtreg test whose main method has these statements. */
export function mainTest(name: string, statements = '', tags = '') {
  return `/* @test\n * ${tags}\n */\npublic class ${name} {\n  public static void main(String[] args) throws Exception {\n    ${statements}\n  }\n}\n`;
}

/** The living processes whose command lines hold a text. */
export function processesWith(text: string) {
  return execFileSync('ps', ['-A', '-ww', '-o', 'ppid=', '-o', 'args='], {
    encoding: 'utf8',
    maxBuffer: 1 << 26,
  })
    .split('\n')
    .filter((line) => line.includes(text))
    .map((line) => ({ parent: parseInt(line), command: line.trim().replace(/^\d+ +/, '') }));
}

/** Waits as long as the test runner lets it. */
export async function until(holds: () => unknown) {
  while (!holds()) await delay(100);
}
