import type { Checkout } from '../../../checkout/checkout';
import { actionsOf, launchOf } from '../../../jtreg/finder/actions';
import { ClassLocator } from '../../../jtreg/finder/locate';
import { testsOf } from '../../../jtreg/finder/tests';
import { splitTestName } from '../../../jtreg/suite/problem-list';
import { jtregVersion } from '../tools';

/** Whether jtreg would find the method by `test?method`. Where it would not, it fails the test. */
export function canRunAlone(
  checkout: Checkout,
  id: string,
  method: string,
  jtregHome: string | undefined,
): boolean {
  const [major = Infinity, minor = 0] = (jtregHome && jtregVersion(jtregHome)?.split('.').map(Number)) || [];
  const document = checkout.files.read(checkout.resolve(splitTestName(id).file));
  const test = document && testsOf(checkout, document).find(({ name }) => name === id);
  if (!test || major < 7 || (major === 7 && minor < 2) || !/^[\w$]+$/.test(method)) return false;
  const locator = new ClassLocator(checkout, test);
  // Every action gets the query.
  const classes = test.framework
    ? [{ type: test.framework.type, file: document.path }]
    : actionsOf(test.description)
        .filter(({ type }) => type.text === 'junit' || type.text === 'testng')
        .map((action) => ({
          type: action.type.text,
          file: locator.locate(launchOf(action).className?.text ?? '')[0],
        }));
  const finds = ({ type, file }: (typeof classes)[number]): boolean => {
    const source = checkout.files.read(file ?? document.path)?.text ?? '';
    const name = String.raw`\s${method.replaceAll('$', '\\$')}\s*\(`;
    if (type === 'testng') return new RegExp(name).test(source);
    // JUnit is asked for a method of the class itself, without parameters.
    const declarations = source.match(new RegExp(String.raw`\bvoid${name}\s*\)?`, 'g')) ?? [];
    return declarations.length === 1 && declarations[0].endsWith(')') && !source.includes('@Nested');
  };
  return classes.length > 0 && classes.every(finds);
}
