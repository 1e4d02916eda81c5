import fs from 'node:fs';
import path from 'node:path';
import { actionsOf, launchOf, runsClass } from '../../jtreg/finder/actions';
import type { JtregTest } from '../../jtreg/finder/tests';
import { impliedActionOf } from '../../jtreg/finder/traits';
import { choosesPlatform } from '../reading/builds';

/**
 * What a limit has to reach for a test to feel it.
 * - `jvm`: the JVMs of its actions, and those that it starts with the test's options.
 * - `driver`: these, and the JVM of a driver, from which jtreg keeps `--limit-modules`.
 * - `script`: each `java` that a shell script starts.
 * - `compiler`: javac, since the test runs nothing else.
 */
export type Reach = 'jvm' | 'driver' | 'script' | 'compiler';

/** A limit, as one launch of jtreg applies it. */
export interface Restriction {
  readonly reach: Reach;
  readonly modules: readonly string[];
  /** The declared modules that a JVM resolves only if told to. Under a limit jtreg takes them for absent. */
  readonly unresolved: readonly string[];
}

function actionTypesOf(test: JtregTest): string[] {
  const written = actionsOf(test.description).map(({ type }) => type.text);
  return [...written, impliedActionOf(test)?.type ?? []].flat();
}

export function reachOf(test: JtregTest): Reach {
  const types = actionTypesOf(test);
  if (types.includes('shell')) return 'script';
  if (types.includes('driver')) return 'driver';
  const onlyCompiles = types.every((type) => ['compile', 'build', 'clean'].includes(type));
  // javac refuses a limit together with --release, and then reads no module of the image anyway.
  return onlyCompiles && !actionsOf(test.description).some(choosesPlatform) ? 'compiler' : 'jvm';
}

/** What the harness always needs for such a test. Whatever else it misses shows in a failure's stack. */
export function harnessModulesOf(test: JtregTest): string[] {
  if (reachOf(test) === 'compiler') return ['jdk.compiler'];
  return actionTypesOf(test).includes('junit') ? ['java.logging'] : [];
}

/** The modules that a test adds by an option of its own. No limit hides them, and an image may lack them. */
export function modulesAddedBy(test: JtregTest): string[] {
  const options = actionsOf(test.description)
    .filter(runsClass)
    .flatMap((action) => launchOf(action).vmOptions);
  const lists = options
    .map(({ text }) => text)
    .join(' ')
    .matchAll(/--add-modules[ =](\S+)/g);
  return [...lists].flatMap(([, list = '']) => list.split(','));
}

/** jtreg's options for a limit. They may refer to a file in `scratch`. */
export function limitOptions({ reach, modules, unresolved }: Restriction, scratch: string): string[] {
  const limit = `--limit-modules=${modules.join(',')}`;
  const forJvm = [limit, ...unresolved.map((name) => `--add-modules=${name}`)].map(
    (option) => `-javaoption:${option}`,
  );
  const argumentFile = (name: string, content: string): string => {
    fs.writeFileSync(path.join(scratch, name), content);
    return `@${path.join(scratch, name)}`;
  };
  switch (reach) {
    case 'jvm':
      return forJvm;
    case 'compiler':
      return [`-javacoption:${limit}`];
    case 'script':
      return [`-e:JDK_JAVA_OPTIONS="${argumentFile('limit', limit)}"`];
    case 'driver': {
      // jtreg does hand --add-exports to a driver, and the launcher expands an argument file in place of its value.
      // The export changes nothing; the file's name has the `=` that jtreg expects in such a value.
      const file = argumentFile('limit=driver', `java.base/java.lang=ALL-UNNAMED ${limit}`);
      return [...forJvm, '-javaoption:--add-exports', `-javaoption:${file}`];
    }
  }
}
