import path from 'node:path';
import { headerOf } from '../../java/syntax/header';
import { actionsOf, optionOf } from './actions';
import type { Placed } from './libraries';
import type { JtregTest } from './tests';

/** The class of a Java file, with its package. */
export function classNameOf({ document }: Pick<JtregTest, 'document'>): string {
  const name = path.basename(document.path, '.java');
  const packageName = headerOf(document).package?.name;
  return packageName ? `${packageName}.${name}` : name;
}

/** What jtreg runs if the test has no action of its own. The target is a class, a script or a page. */
export function impliedActionOf(test: Placed): { type: string; target: string } | undefined {
  const name = path.basename(test.document.path);
  if (test.framework) return { type: test.framework.type, target: classNameOf(test) };
  if (actionsOf(test.description).length > 0) return undefined;
  if (name.endsWith('.java')) return { type: 'main', target: path.basename(name, '.java') };
  return { type: name.endsWith('.sh') ? 'shell' : 'applet', target: name };
}

/** What `-k` can select a test by: its keys, its bugs as `bug8123456`, and the words that its actions imply. */
export function keywordsOf(test: JtregTest): string[] {
  const { description } = test;
  const actions = actionsOf(description);
  const types = [
    ...actions.map(({ type }) => type.text),
    test.framework?.type ?? impliedActionOf(test)?.type,
  ];
  const uses = (option: string): boolean => actions.some((action) => optionOf(action, option));
  const keys = description?.named('key').at(-1)?.words ?? [];
  return [
    ...new Set([
      ...keys.map(({ text }) => text.replaceAll('-', '_')),
      ...(description?.wordsOf('bug') ?? []).map(({ text }) => `bug${text}`),
      ...(uses('bootclasspath') ? ['othervm'] : []),
      ...['othervm', 'manual', 'native'].filter(uses),
      ...['shell', 'junit', 'testng', 'driver', 'ignore'].filter((type) => types.includes(type)),
    ]),
  ];
}

export function isManual(test: JtregTest): boolean {
  return actionsOf(test.description).some((action) => optionOf(action, 'manual'));
}

/** The words after `@ignore`, perhaps none; undefined for a test that is not ignored. */
export function ignoreReasonOf(test: JtregTest): string | undefined {
  const ignore = actionsOf(test.description).find(({ type }) => type.text === 'ignore');
  return ignore?.args.map(({ text }) => text).join(' ');
}

/** The text of `@summary`, on one line. */
export function summaryOf({ description }: Pick<JtregTest, 'description'>): string | undefined {
  const words = description?.named('summary').at(-1)?.words ?? [];
  return words.map(({ text }) => text).join(' ') || undefined;
}
