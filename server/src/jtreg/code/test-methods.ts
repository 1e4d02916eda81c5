// The JUnit and TestNG methods of a test, as its sources declare them.
import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import type { Document } from '../../core/document';
import { annotationOf, simpleNameIn } from '../../java/syntax/annotations';
import type { Declaration } from '../../java/syntax/declaration';
import { methodOutlineOf } from '../../java/syntax/outline';
import { signatureOf } from '../../java/syntax/signatures';
import { actionsOf, launchOf } from '../finder/actions';
import { ClassLocator } from '../finder/locate';
import type { JtregTest } from '../finder/tests';

export type Framework = 'junit' | 'testng';

export interface TestMethod {
  /** This is what follows the `?` of its id: `method`, or `Inner.method`. */
  readonly name: string;
  readonly declaration: Declaration;
  /** These are the nested classes that lead to it from the class that jtreg runs. */
  readonly nesting: readonly string[];
}

/** JUnit makes the tests of such a method when it runs it. */
export const templateAnnotations = ['ParameterizedTest', 'RepeatedTest', 'TestTemplate', 'TestFactory'];

/** These keep a public method of a TestNG class that is itself marked `@Test` from being a test. */
const supportAnnotation = /^(Before|After|DataProvider$|Factory$|ObjectFactory$)/;

export function isFramework(actionType: string): actionType is Framework {
  return actionType === 'junit' || actionType === 'testng';
}

/** The source of each class that a test hands to a framework. */
export function frameworkClassesOf(
  checkout: Checkout,
  test: JtregTest,
): { framework: Framework; file: string }[] {
  if (test.framework) return [{ framework: test.framework.type, file: test.document.path }];
  const locator = new ClassLocator(checkout, test);
  return actionsOf(test.description).flatMap((action) => {
    const framework = action.type.text;
    if (!isFramework(framework)) return [];
    return {
      framework,
      file: locator.locate(launchOf(action).className?.text ?? '')[0] ?? test.document.path,
    };
  });
}

/** The class that is named after its file. It may lack its fields. */
export function mainClassOf(document: Document): Declaration | undefined {
  return methodOutlineOf(document)?.types.find(({ name }) => name === path.basename(document.path, '.java'));
}

/** The test methods of a file's main class and of its `@Nested` classes. Inherited ones are not among them. */
export function testMethodsOf(document: Document): TestMethod[] {
  const methodsOf = (owner: Declaration, nesting: readonly string[]): TestMethod[] =>
    owner.members.flatMap((member) => {
      if (member.kind === 'class' && annotationOf(member, 'Nested'))
        return methodsOf(member, [...nesting, member.name]);
      if (member.kind !== 'method' || !isTest(member, owner)) return [];
      return { name: [...nesting, member.name].join('.'), declaration: member, nesting };
    });
  const main = mainClassOf(document);
  return main ? methodsOf(main, []) : [];
}

function isTest(method: Declaration, owner: Declaration): boolean {
  if (annotationOf(method, 'Test', ...templateAnnotations)) return true;
  if (!method.modifiers.includes('public') || signatureOf(method)?.type?.name !== 'void') return false;
  if (simpleNameIn(signatureOf(owner)?.superclass?.name ?? '') === 'TestCase')
    return method.name.startsWith('test');
  const isSupport = method.annotations.some(({ name }) => supportAnnotation.test(simpleNameIn(name)));
  return annotationOf(owner, 'Test') !== undefined && !isSupport;
}
