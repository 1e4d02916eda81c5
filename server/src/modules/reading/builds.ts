import type { Checkout } from '../../checkout/checkout';
import type { Span } from '../../core/span';
import { actionsOf, classesOf, optionOf, sourcesOf, type Action } from '../../jtreg/finder/actions';
import { ClassLocator, resolveFile } from '../../jtreg/finder/locate';
import type { JtregTest } from '../../jtreg/finder/tests';
import { classNameOf } from '../../jtreg/finder/traits';

/**
 * How jtreg compiles a source.
 * - `plain`: in the unnamed module, with the exports of `@modules`.
 * - `exempt`: in a named module or for an old release, where those exports do not apply.
 * - `failing`: javac is meant to reject it.
 */
export type Compilation = 'plain' | 'exempt' | 'failing';

export interface Build {
  readonly file: string;
  readonly compilation: Compilation;
  /** The word of the description that asks for it. */
  readonly span: Span;
}

export interface Builds {
  /** In the order of the actions. */
  readonly builds: readonly Build[];
  /** Where javac looks for the classes that these refer to. */
  readonly sourcePath: readonly string[];
  /** Whether the test runs code that cannot be read here: a script, a jar, an assembler source. */
  readonly isOpaque: boolean;
}

export function buildsOf(checkout: Checkout, test: JtregTest): Builds {
  const locator = new ClassLocator(checkout, test);
  const actions = actionsOf(test.description);
  const builds: Build[] = [];
  let isOpaque = test.framework !== undefined || locator.libraries.some(({ kind }) => kind === 'jar');
  for (const action of actions) {
    isOpaque ||= ['shell', 'applet'].includes(action.type.text);
    for (const word of sourcesOf(action)) {
      builds.push({
        file: resolveFile(test, action, word),
        compilation: compilationOf(action),
        span: word.span,
      });
    }
    for (const { text, span } of action.type.text === 'clean' ? [] : classesOf(action)) {
      const located = locator.locate(text);
      // A new test is not on the disk yet.
      const isOwn = located.length === 0 && ['${test.main.class}', classNameOf(test)].includes(text);
      const files = isOwn ? [test.document.path] : located;
      const compilation = text.includes('/') ? 'exempt' : 'plain';
      for (const file of files) builds.push({ file, compilation, span });
      isOpaque ||= files.length === 0;
    }
  }
  if (actions.length === 0 || test.framework) {
    const compilation = test.framework && !holdsPackages(checkout, test) ? 'exempt' : 'plain';
    builds.push({ file: test.document.path, compilation, span: test.anchor });
  }
  const inJava = builds.filter(({ file }) => file.endsWith('.java'));
  return { builds: inJava, sourcePath: locator.roots(), isOpaque: isOpaque || inJava.length < builds.length };
}

/** A framework's folder may hold modules, or patches of the JDK's, in place of packages. */
function holdsPackages(checkout: Checkout, { framework }: JtregTest): boolean {
  return ![...checkout.files.list(framework?.root ?? '')].some(
    ([name, kind]) =>
      kind === 'folder' &&
      (name.includes('.') || checkout.files.isFile(`${framework?.root}/${name}/module-info.java`)),
  );
}

function compilationOf(action: Action): Compilation {
  if (optionOf(action, 'fail')) return 'failing';
  return optionOf(action, 'module') || optionOf(action, 'modules') || choosesPlatform(action)
    ? 'exempt'
    : 'plain';
}

/** Whether a `compile` action has options that may change which of the JDK's classes javac sees. */
export function choosesPlatform({ args }: Action): boolean {
  const line = args.map(({ text }) => text).join(' ');
  return /(?:^| )(?:--?(?:source|target)[ =](?:1\.)?[5-8]\b|--(?:release|patch-module|module-source-path|system)\b|-proc:only|-Xprint|@)/.test(
    line,
  );
}
