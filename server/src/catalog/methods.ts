import path from 'node:path';
import { actionsOf, launchOf } from '../jtreg/finder/actions';
import { ClassLocator } from '../jtreg/finder/locate';
import type { JtregTest } from '../jtreg/finder/tests';
import type { TestNode } from '../protocol/tests';
import type { Document } from '../text/document';
import { classesOf, type JavaClass, type Method } from './classes';
import { isFramework } from './listed';
import { documentOf, type Sources } from './sources';

const testAnnotations = ['Test', 'ParameterizedTest', 'RepeatedTest', 'TestFactory', 'TestTemplate'];

/** What keeps a public method of a TestNG class that is itself marked `@Test` from being a test. */
const supportAnnotation = /^(Before|After|DataProvider$|Factory$|ObjectFactory$)/;

/** The JUnit and TestNG methods that the classes of a test declare. Inherited ones show once they have run. */
export function methodNodes(sources: Sources, test: JtregTest): TestNode[] {
  const nodes = new Map<string, TestNode>();
  for (const document of frameworkSources(sources, test)) {
    const className = path.basename(document.path, '.java');
    const main = classesOf(document).find(({ name }) => name === className);
    for (const { name, line } of main?.methods.filter((method) => isTest(method, main)) ?? []) {
      const id = `${test.name}?${name}`;
      if (!nodes.has(id)) nodes.set(id, { id, label: name, file: document.path, line, tags: ['jtreg'] });
    }
  }
  return [...nodes.values()];
}

function frameworkSources(sources: Sources, test: JtregTest): Document[] {
  if (test.framework) return [test.document];
  const locator = new ClassLocator(sources.checkout, test);
  const files = actionsOf(test.description)
    .filter(({ type }) => isFramework(type.text))
    .flatMap((action) => locator.locate(launchOf(action).className?.text ?? '')[0] ?? test.document.path);
  return [...new Set(files)].flatMap((file) => documentOf(sources, file) ?? []);
}

function isTest({ name, annotations, words }: Method, owner: JavaClass): boolean {
  if (testAnnotations.some((annotation) => annotations.has(annotation))) return true;
  if (!words.includes('public') || !words.includes('void')) return false;
  if (owner.superclass === 'TestCase') return name.startsWith('test');
  return (
    owner.annotations.has('Test') && ![...annotations.keys()].some((each) => supportAnnotation.test(each))
  );
}
