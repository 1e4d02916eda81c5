import path from 'node:path';
import type { Context, Language } from '../../checkout/language';
import type { Finding } from '../../core/finding';
import { isWithin } from '../../core/paths';
import { touches } from '../../core/span';
import { testsOf } from '../finder/tests';
import { checkPlainShell } from './plain-shell';
import { report, shellRules } from './rules';
import { checkSourcing, linkScripts } from './scripts';
import { checkUnameSwitches } from './uname';
import { completeVariable, hoverVariable } from './variables';

function check(context: Context): Finding[] {
  const { checkout, document } = context;
  const [test] = testsOf(checkout, document);
  const advice =
    'Java is preferred for new tests: it runs alike on every platform, and the test library helps.';
  // A script that a Java test starts gets none of jtreg's variables.
  const runsUnderJtreg = test !== undefined || /\$\{?TEST(?:SRC|JAVA|ROOT|CLASSES)\b/.test(document.text);
  return [
    ...(test ? [report('shell/prefer-java', test.anchor, advice)] : []),
    ...(runsUnderJtreg ? checkUnameSwitches(document) : []),
    ...(test ? checkPlainShell(context, test) : []),
    ...checkSourcing(context),
  ];
}

export const shellLanguage: Language = {
  name: 'shell tests',
  rules: shellRules,
  handles: (file, checkout) =>
    file.endsWith('.sh') &&
    (checkout.testRootOf(path.dirname(file)) !== undefined || isWithin(checkout.resolve('test/lib'), file)),
  check,
  complete: completeVariable,
  hover: hoverVariable,
  links: linkScripts,
  definitions: (context, offset) =>
    linkScripts(context).flatMap(({ span, target }) =>
      touches(span, offset) && typeof target !== 'string' ? [target] : [],
    ),
};
