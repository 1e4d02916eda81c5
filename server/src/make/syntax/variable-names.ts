import type { Checkout } from '../../checkout/checkout';
import { controlVariables } from '../../core/control-variables';
import { changeTo } from '../../core/edit';
import type { Finding } from '../../core/finding';
import type { Span } from '../../core/span';
import { nearest } from '../../core/suggest';
import { makefileText } from '../dialect';
import { keywordsOf } from './keyword-table';
import { report } from './rules';

const testVariables = ['TEST', ...controlVariables];
const makefiles = ['make/RunTests.gmk', 'make/InitSupport.gmk', 'make/RunTestsPrebuilt.gmk', 'make/Main.gmk'];

/** Keywords that mean nothing to make outside their variable. `JOBS`, for one, does. */
const onlyKeywords =
  /^(?:TIMEOUT_FACTOR|TEST_MODE|RETAIN|(?:RETRY|REPEAT)_COUNT|(?:JAVA|VM)_OPTIONS|EXTRA_PROBLEM_LISTS|KEYWORDS|WARMUP_\w+|FORK)$/;

/** A variable that is given to make and is nearly one of ours. `isCommandLine` says that `NAME=` may be put before it. */
export function checkVariableName(
  checkout: Checkout,
  name: string,
  at: Span,
  isCommandLine: boolean,
): Finding[] {
  const fault = `make's tests read no variable ${name}, so it has no effect.`;
  const owner =
    onlyKeywords.test(name) && controlVariables.find((each) => keywordsOf(checkout, each).has(name));
  if (owner) {
    const fixes = changeTo(at, isCommandLine ? `${owner}=${name}` : undefined);
    return [report('make/ignored-variable', at, `${fault} It is a keyword of ${owner}.`, fixes)];
  }
  const meant = /^(JTREG|GTEST|MICRO)_OPTS$/.exec(name)?.[1] ?? nearest(name, testVariables);
  if (meant === undefined || isRead(checkout, name)) return [];
  return [report('make/ignored-variable', at, `${fault} Did you mean ${meant}?`, changeTo(at, meant))];
}

function isRead(checkout: Checkout, name: string): boolean {
  if (testVariables.includes(name) || /^TEST_(?:JOBS|VM_OPTS|DEPS)$/.test(name)) return true;
  return makefiles.some((file) => makefileText(checkout, file).split(/\W+/).includes(name));
}
