import path from 'node:path';
import { derived, type Checkout } from '../../../checkout/checkout';
import type { Context } from '../../../checkout/language';
import { detach } from '../../../core/decode';
import { headerOf } from '../../../java/syntax/header';
import { simpleNameOf } from '../../code/source-facts';
import { actionsOf } from '../../finder/actions';
import type { Description } from '../../finder/description';
import { testsBelow, testsOfFile } from '../../finder/list';
import { wantedId, type JtregTest } from '../../finder/tests';
import { fix, insertion, removeTag } from '../edits';
import { report } from '../rules';
import type { Findings } from './findings';

/** Checks what concerns the tests of a file together, and their place among other files. */
export function* checkFile(context: Context, tests: readonly JtregTest[]): Findings {
  const [first] = tests;
  if (!first) return;
  yield* first.framework ? checkFrameworkFile(tests, first.framework.root) : checkIds(tests);
  yield* checkClashes(context, tests);
}

function* checkIds(tests: readonly JtregTest[]): Findings {
  const taken = new Set(tests.map(({ id }) => id));
  yield* checkNames(tests);
  for (const [index, { id, description, anchor }] of tests.entries()) {
    const wanted = description && wantedId(description, index);
    if (id === undefined || id === wanted) {
      if (description && tests.length > 1) yield* checkDeclaredId(description, id);
      continue;
    }
    const declared = description?.declaredId;
    let number = 2;
    while (taken.has(`${wanted}-${number}`)) number++;
    const free = `${wanted}-${number}`;
    taken.add(free);
    const message = `Another description has the id ${wanted}, so jtreg calls this one ${id}, and #${wanted} does not select it.`;
    yield report('jtreg/duplicate-id', declared?.span ?? anchor, message, [
      fix(
        `Change to ${free}`,
        declared ? { span: declared.span, text: free } : { span: anchor, text: `@test id=${free}` },
      ),
    ]);
  }
}

function* checkNames(tests: readonly JtregTest[]): Findings {
  const names = tests.flatMap(({ description }) => {
    const [name, more] = description?.named('test').at(-1)?.words ?? [];
    return name && !more && /^[a-z][\w-]*$/i.test(name.text) ? name : [];
  });
  const [first] = names;
  if (!first || tests.length < 2 || new Set(names.map(({ text }) => text)).size < tests.length) return;
  const message = `jtreg ignores a name without id=, and calls this test #${tests[0]?.id}.`;
  yield report('jtreg/name-without-id', first.span, message, [
    fix('Make the names ids', ...names.map(({ span }) => insertion(span.start, 'id='))),
  ]);
}

function* checkDeclaredId(description: Description, id: string | undefined): Findings {
  const words = description.named('test').at(-1)?.words ?? [];
  const [word] = words;
  if (!word || !/^id(?:=|$)/.test(word.text) || word.text === `id=${id}`) return;
  const message =
    id === undefined
      ? 'The next comment does not start with @test, so jtreg gives this test no id. Move that comment or its text.'
      : `jtreg calls this test #${id}. An id follows id= at once, and has only letters, digits, - and _.`;
  yield report('jtreg/ignored-id', word.span, message);
}

function* checkFrameworkFile(tests: readonly JtregTest[], root: string): Findings {
  const place = 'Below TestNG.dirs or JUnit.dirs';
  for (const [index, { document, description, anchor }] of tests.entries()) {
    if (index > 0) {
      yield report(
        'jtreg/framework-folder',
        anchor,
        `${place} a file has one description, so jtreg rejects this one.`,
      );
      continue;
    }
    for (const { tag } of actionsOf(description)) {
      const message = `${place} jtreg builds and runs each class itself, so it rejects a test with an action.`;
      yield report('jtreg/framework-folder', tag.head.span, message, [
        fix(`Remove ${tag.head.text}`, removeTag(document, tag)),
      ]);
    }
    const declared = headerOf(document).package;
    const folder = `.${path.relative(root, path.dirname(document.path)).replaceAll(path.sep, '.')}`;
    if (
      declared &&
      declared.annotations.length === 0 &&
      !folder.toLowerCase().endsWith(`.${declared.name.toLowerCase()}`)
    ) {
      const message = `${place} a class lies in the folder of its package, so jtreg rejects this test.`;
      yield report('jtreg/framework-folder', declared.span, message);
    }
  }
}

/** jtreg names a result after the file without its extension, and `_id`. */
function resultOf({ document, id }: JtregTest): string {
  return simpleNameOf(document.path) + (id === undefined ? '' : `_${id}`);
}

/** `A_b.jtr` may come from `A_b.sh`, or from `A.java#b`. */
function filesThatMayWrite(result: string): string[] {
  const names: string[] = [];
  for (let end = result.length; end > 0; end = result.lastIndexOf('_', end - 1))
    for (const extension of ['.java', '.sh', '.html']) names.push(result.slice(0, end) + extension);
  return names;
}

const resultsOf = derived(
  (checkout: Checkout, file: string): ReadonlySet<string> =>
    new Set(testsOfFile(checkout, file).map((test) => detach(resultOf(test)))),
);

const holdsTests = derived((checkout: Checkout, folder: string): boolean => {
  checkout.files.list(folder);
  return !testsBelow(checkout, folder).next().done;
});

function* checkClashes({ checkout, document }: Context, tests: readonly JtregTest[]): Findings {
  const folder = path.dirname(document.path);
  const entries = checkout.files.list(folder);
  const ownName = path.basename(document.path);
  for (const test of tests) {
    const result = resultOf(test);
    const rival = filesThatMayWrite(result).find(
      (name) =>
        name !== ownName && entries.has(name) && resultsOf(checkout, path.join(folder, name)).has(result),
    );
    if (rival) {
      const message = `A test in ${rival} also writes ${result}.jtr, so jtreg refuses one of them. Rename one.`;
      yield report('jtreg/result-clash', test.anchor, message);
    } else if (entries.get(result) === 'folder' && holdsTests(checkout, path.join(folder, result))) {
      const message = `jtreg keeps this test's files in the work folder ${result}/, where the results of the tests in ${result}/ lie, and may delete those. Rename the test or the folder.`;
      yield report('jtreg/work-folder-clash', test.anchor, message);
    }
  }
}
