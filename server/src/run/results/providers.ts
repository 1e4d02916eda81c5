// JUnit prints the stack trace of a failed provider of arguments, and does not say which method it was for.
import { annotationOf, stringsOf } from '../../java/syntax/annotations';
import type { Declaration } from '../../java/syntax/declaration';
import { templateAnnotations, type TestMethod } from '../../jtreg/code/test-methods';
import type { MethodOutcome, OuterFailure } from '../../jtreg/results/methods';
import type { Thrown } from '../../jtreg/results/stacks';

/**
 * Gives the method whose provider failed, for each failure. It is undefined for a failure in set-up or tear-down, and
 * wherever the source and the output leave doubt.
 */
export function blameProviders(
  failures: readonly OuterFailure[],
  declared: readonly TestMethod[],
  fixtures: ReadonlySet<string>,
  reported: readonly MethodOutcome[],
): (string | undefined)[] {
  const templates = declared.filter(({ declaration }) => annotationOf(declaration, ...templateAnnotations));
  // A provider that throws at once leaves its method without a line in the output.
  const silent = new Set(templates.filter(({ name }) => !reported.some((each) => each.name === name)));
  const called = failures.map(({ thrown }) => methodsIn(thrown));
  const byName = called.map((methods) => {
    const found = [...silent].find(({ declaration }) =>
      providersOf(declaration).some((each) => methods.has(each)),
    );
    if (found) silent.delete(found);
    return found?.name;
  });
  return failures.map(({ after }, at) => {
    const methods = called[at] ?? new Set();
    if (byName[at] !== undefined || [...fixtures].some((each) => methods.has(each))) return byName[at];
    const previous = templates.find(({ name }) => name === after);
    const isPreviousNamed = previous && providersOf(previous.declaration).some((each) => methods.has(each));
    const suspects = isPreviousNamed ? [previous] : [...silent, ...(previous ? [previous] : [])];
    // A stream of arguments that fails midway runs inside JUnit's own streams, which no set-up does.
    const isInStream = methods.has('evaluate') || isPreviousNamed;
    return suspects.length === 1 && isInStream ? suspects[0]?.name : undefined;
  });
}

/** The names of the methods on a stack. A lambda counts as the method that holds it. */
function methodsIn(thrown: Thrown): Set<string> {
  const own = thrown.frames.map(({ method }) => method.replace(/^lambda\$(.*)\$\d+$/, '$1'));
  return new Set([...own, ...(thrown.cause ? methodsIn(thrown.cause) : [])]);
}

/** A `@MethodSource` with no value names the method's namesake, and a factory is its own provider. */
function providersOf(method: Declaration): string[] {
  const source = annotationOf(method, 'MethodSource');
  const named = source ? stringsOf(source).map((each) => each.replace(/^.*#|\(.*/g, '')) : [];
  return named.length > 0 ? named : [method.name];
}

/** The names of the set-up and tear-down methods of a class and of its nested classes, with the static initialiser. */
export function fixturesOf(type: Declaration | undefined): string[] {
  const members = type?.members ?? [];
  const own = members.filter((member) =>
    annotationOf(member, 'BeforeAll', 'AfterAll', 'BeforeClass', 'AfterClass'),
  );
  return ['<clinit>', ...own.map(({ name }) => name), ...members.flatMap(fixturesOf)];
}
