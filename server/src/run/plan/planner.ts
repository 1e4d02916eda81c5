import type { Checkout } from '../../checkout/checkout';
import type { MakeVariables } from '../../core/control-variables';
import { UserError } from '../../core/errors';
import { dialectOf, targetName } from '../../make/dialect';
import { makeTestNames } from '../../make/selection/named';
import type { TestResult } from '../events';
import { hasOwnOptions } from '../execute/command';
import { isPlain } from '../host';
import type { RunRequest, Target } from '../request';
import { idsOf, type JtregPart, type Launch, type Part, type RunPlan } from '../run-plan';
import { argumentFolderOf } from './argument-folder';
import { Draft } from './draft';
import { planGtests } from './gtest';
import { JtregPlanner } from './jtreg';
import { planMicros } from './micro';
import { setupOf, type Setup } from './setup';
import { trailingOptionsOf } from './trailing-options';
import { choicesOf } from './words';

/**
 * Turns a request into as few launches as can run exactly its tests. It reads them all, so it belongs in the server.
 * If nothing can run, it throws a `UserError` with the cause and the remedy.
 */
export function planRun(checkout: Checkout, request: RunRequest): RunPlan {
  const madeAt = Date.now();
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
  const { root, launcher, make, outputFolder, emptyFolders, customRoot, hasWindowsJvms } = setup;
  // Under JCov the tests run on another image than that of the configuration.
  const keepsClasses = request.settings?.keepsClasses !== false && setup.target !== 'jcov-test';
  return {
    customRoot,
    hasWindowsJvms,
    madeAt,
    keepingFor: keepsClasses ? setup.jdk : undefined,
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

function draftOf(checkout: Checkout, request: RunRequest, { jtregHome, configuration }: Setup): Draft {
  const included = choicesOf(checkout, request.include);
  const excluded = choicesOf(checkout, request.exclude ?? []);
  const draft = new Draft();
  planGtests(checkout, draft, included.gtest, excluded.gtest, configuration);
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
function launchesOf(checkout: Checkout, setup: Setup, parts: readonly Part[]): Launch[] {
  const { target, variables } = setup;
  const suites = parts.filter((part) => part.kind === 'jtreg');
  const apart: Part[] = suites.filter(hasOwnOptions);
  if (apart.length === suites.length) apart.shift();
  const named = new Map(parts.map((part) => [part, ownTargetOf(checkout, part, target)]));
  const together = parts.filter((part) => !apart.includes(part) && !named.get(part));
  const groups = [together, ...apart.map((part) => [part])].filter((group) => group.length > 0);
  const building = { ...variables, ...docsDependencyOf(checkout, variables, suites) };
  return [
    ...groups.map((group, index) => {
      const namesTests = group.some((part) => part.kind === 'jtreg' && part.specs.length > 0);
      const trailing = namesTests ? trailingOptionsOf(checkout, setup) : undefined;
      return {
        // The first launch has built everything.
        target: targetName(checkout, index > 0 && target === 'test' ? 'test-only' : target),
        variables: { ...(index === 0 ? building : variables), ...trailing?.emptied },
        parts: group,
        movedOptions: trailing?.options,
      };
    }),
    ...[...named].flatMap(([part, own]) =>
      own ? { target: own, variables, parts: [part], selectsItself: true } : [],
    ),
  ];
}

/** The tests of the build system fail under `test`, since only their own targets prepare their folder and inputs. */
function ownTargetOf(checkout: Checkout, { word }: Part, target: Target): string | undefined {
  const name = /^special:make(?::(.*))?$/.exec(word);
  if (!name || target === 'test-prebuilt' || !dialectOf(checkout).hasShortSpecials) return undefined;
  const [, test = 'all'] = name;
  if (test === 'all') return 'test-make';
  return makeTestNames(checkout).includes(test) ? `test-make-${test}` : undefined;
}

/** Without the docs image, the tests of test/docs skip themselves or pass on stale pages. */
function docsDependencyOf(
  checkout: Checkout,
  variables: MakeVariables,
  suites: readonly JtregPart[],
): MakeVariables {
  if (!dialectOf(checkout).hasTestDeps || !suites.some(({ suite }) => suite === 'test/docs')) return {};
  const given = (variables.TEST_DEPS ?? process.env.TEST_DEPS ?? '').match(/\S+/g) ?? [];
  return { TEST_DEPS: [...new Set([...given, 'docs-jdk'])].join(' ') };
}
