import type { Checkout } from '../../checkout/checkout';
import { UserError } from '../../text/errors';
import { hasOwnOptions } from './command';
import type { TestResult } from './events';
import { isPlain } from './host';
import { idsOf, type Launch, type Part, type RunPlan } from './plan';
import { argumentFolderOf } from './planning/argument-folder';
import { Draft } from './planning/draft';
import { planGtests } from './planning/gtest';
import { JtregPlanner } from './planning/jtreg';
import { planMicros } from './planning/micro';
import { setupOf, targetName, type Setup } from './planning/setup';
import { choicesOf } from './planning/words';
import type { RunRequest } from './request';

/**
 * Turns a request into as few launches as can run exactly its tests. It reads them all, so it belongs in the server.
 * If nothing can run, it throws a `UserError` with the cause and the remedy.
 */
export function planRun(checkout: Checkout, request: RunRequest): RunPlan {
  const setup = setupOf(checkout, request);
  const draft = draftOf(checkout, request, setup);
  const parts = draft.parts.filter(({ kind }) => !setup.missing[kind]);
  const causes = new Set(draft.parts.flatMap(({ kind }) => setup.missing[kind] ?? []));
  if (parts.length === 0 && draft.settled.length === 0) {
    const [cause = 'No test is selected.'] = [...causes, ...draft.warnings];
    throw new UserError(cause);
  }
  const lacking = draft.parts.flatMap((part) => {
    const summary = setup.missing[part.kind];
    if (summary === undefined) return [];
    return idsOf(part).map((id): TestResult => ({
      id,
      status: 'skipped',
      cause: 'not-reached',
      summary,
      failures: [],
    }));
  });
  const settled = [...draft.settled, ...lacking];
  const { root, launcher, make, outputFolder, emptyFolders } = setup;
  return {
    root,
    launcher,
    make,
    outputFolder,
    emptyFolders,
    argumentFolder: argumentFolderOf(setup),
    tests: [...parts.flatMap(idsOf), ...settled.map(({ id }) => id)],
    launches: launchesOf(checkout, setup, parts),
    settled,
    warnings: [...causes, ...draft.warnings],
  };
}

function draftOf(checkout: Checkout, request: RunRequest, { jtregHome }: Setup): Draft {
  const included = choicesOf(checkout, request.include);
  const excluded = choicesOf(checkout, request.exclude ?? []);
  const draft = new Draft();
  planGtests(checkout, draft, included.gtest, excluded.gtest);
  new JtregPlanner(checkout, draft, jtregHome).plan(included.jtreg, excluded.jtreg);
  planMicros(checkout, draft, included.micro, excluded.micro);
  for (const word of new Set(included.special)) {
    if (excluded.special.includes(word)) continue;
    if (isPlain(word)) draft.parts.push({ kind: 'special', word, tests: [{ id: word }] });
    else draft.refuse(word, `make would evaluate ${word}. Check its spelling.`);
  }
  return draft;
}

/** All of one make's jtreg runs get the same options, so a suite that has its own cannot share a make with another. */
function launchesOf(checkout: Checkout, { target, variables }: Setup, parts: readonly Part[]): Launch[] {
  const suites = parts.filter((part) => part.kind === 'jtreg');
  const apart: Part[] = suites.filter(hasOwnOptions);
  if (apart.length === suites.length) apart.shift();
  const groups = [parts.filter((part) => !apart.includes(part)), ...apart.map((part) => [part])];
  return groups
    .filter((group) => group.length > 0)
    .map((group, index) => ({
      // The first launch has built everything.
      target: targetName(checkout, index > 0 && target === 'test' ? 'test-only' : target),
      variables,
      parts: group,
    }));
}
