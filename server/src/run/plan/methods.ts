// How jtreg is asked for one method of a test. Where it would not find the method, it fails the whole test.
import type { Checkout } from '../../checkout/checkout';
import type { Document } from '../../core/document';
import { fileOf, splitRound } from '../../core/test-id';
import { unitOf, type CompilationUnit, type CompiledClasses } from '../../java/model/classes';
import { LimitError, Resolver } from '../../java/model/resolver';
import type { SourcePath } from '../../java/model/source-path';
import { annotationOf } from '../../java/syntax/annotations';
import { outlineOf } from '../../java/syntax/outline';
import { primitiveTypes, signatureOf } from '../../java/syntax/signatures';
import { sourcePathOfTest } from '../../jtreg/code/source-path';
import {
  frameworkClassesOf,
  mainClassOf,
  testMethodsOf,
  type TestMethod,
} from '../../jtreg/code/test-methods';
import { testsOfFile } from '../../jtreg/finder/list';
import { buildFoldersOf } from '../../make/configurations';

/** Gives what follows the `?` on jtreg's command line, or undefined if jtreg cannot run the method alone. */
export function queryFor(
  checkout: Checkout,
  id: string,
  wanted: string,
  jtregVersion: string | undefined,
): string | undefined {
  const isAtLeast = (version: string): boolean =>
    jtregVersion === undefined || jtregVersion.localeCompare(version, 'en', { numeric: true }) >= 0;
  const test = testsOfFile(checkout, checkout.resolve(fileOf(id))).find(({ name }) => name === id);
  if (!test || !isAtLeast('7.2')) return undefined;
  const { method, round } = splitRound(wanted);
  const queries = frameworkClassesOf(checkout, test).map(({ framework, file }) => {
    const document = checkout.files.read(file);
    const [found, overload] = document ? testMethodsOf(document).filter(({ name }) => name === method) : [];
    if (!document || !found) return undefined;
    // TestNG goes by the name alone, and runs every round.
    if (framework === 'testng') return round === undefined ? method : undefined;
    if (overload) return undefined;
    const isPlain = found.nesting.length === 0 && signatureOf(found.declaration)?.parameters.length === 0;
    if (isPlain && round === undefined) return method;
    if (!isAtLeast('7.5.1')) return undefined;
    return selectorOf(
      sourcePathOfTest(checkout, test, { builds: buildFoldersOf(checkout) }),
      document,
      found,
      round,
    );
  });
  // Every action of the test gets the same query.
  return queries.every((query) => query === queries[0]) ? queries[0] : undefined;
}

/** JUnit's own selector names the class and the erased type of each parameter. */
function selectorOf(
  sourcePath: SourcePath,
  document: Document,
  { declaration, nesting }: TestMethod,
  round: number | undefined,
): string | undefined {
  // The tests of a factory may stand in containers, so a round's number does not tell which is meant.
  if (round !== undefined && !annotationOf(declaration, 'ParameterizedTest', 'RepeatedTest', 'TestTemplate'))
    return undefined;
  const unit = unitOf(outlineOf(document));
  const main = unit.types.get(mainClassOf(document)?.name ?? '');
  const owner = nesting.reduce((type, name) => type?.memberTypes.get(name), main);
  const signature = signatureOf(declaration);
  if (!owner || !signature) return undefined;
  const resolver = new Resolver(sourcePath, unit, classesWithoutSource(unit));
  try {
    const types = signature.parameters.map(({ type }) => {
      if (primitiveTypes.has(type.name)) return type.name + '[]'.repeat(type.dimensions);
      const descriptor = resolver.descriptorOf({ ...type, dimensions: 0 }, owner, signature.typeParameters);
      return descriptor && descriptor.slice(1, -1) + '[]'.repeat(type.dimensions);
    });
    if (types.includes(undefined)) return undefined;
    const selector = `method:${owner.binaryName}#${declaration.name}(${types.join()})`.replaceAll('/', '.');
    return `junit-select:${round === undefined ? selector : `iteration:${selector}[${round - 1}]`}`;
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/** JUnit hands these to a method by itself. The others are for a checkout that lacks the sources of java.base. */
const wellKnown = [
  ...['TestInfo', 'TestReporter', 'RepetitionInfo'].map((name) => `org/junit/jupiter/api/${name}`),
  'org/junit/jupiter/params/aggregator/ArgumentsAccessor',
  ...'Object String CharSequence Class Number Boolean Byte Character Short Integer Long Float Double'
    .split(' ')
    .map((name) => `java/lang/${name}`),
];

/** A file that compiles shows that each class which it imports by name exists. */
function classesWithoutSource({ imports }: CompilationUnit): CompiledClasses {
  const imported = imports
    .filter(({ kind, onDemand }) => kind === 'type' && !onDemand)
    .flatMap(({ name }) => {
      const [, packageName = '', classes = ''] = /^((?:[a-z]\w*\.)+)([A-Z].*)$/.exec(name) ?? [];
      const parts = classes.split('.');
      return parts.map((_, at) => packageName.replaceAll('.', '/') + parts.slice(0, at + 1).join('$'));
    });
  const known = new Set([...wellKnown, ...imported]);
  return { has: (name) => known.has(name), supertypesOf: () => [] };
}
