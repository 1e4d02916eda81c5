import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { platformNamed, SourcePath } from '../../java/model/source-path';
import type { Jtr } from './jtr';
import type { JavaFrame } from './stacks';

/** The test's folder and libraries, spelt as on the machine that ran it. */
export function sourceFoldersOf(jtr: Jtr): string[] {
  const folder = (jtr.properties.get('$file') ?? '').replace(/[/\\][^/\\]*$/, '');
  return [...new Set([folder, ...recordedPaths(jtr, 'test.src.path')])].filter((each) => each !== '');
}

/** The value of a system property that jtreg gave to the test's last JVM. */
export function recordedProperty(jtr: Jtr, name: string): string | undefined {
  const script = jtr.sections.flatMap(({ streams }) => streams).findLast((stream) => stream.name === 'rerun');
  return propertyIn(script?.text ?? '', name);
}

/** Reads a system property from the `rerun` script of an action. */
export function propertyIn(script: string, name: string): string | undefined {
  return new RegExp(String.raw`-D${name.replaceAll('.', '\\.')}='?(.*?)'? \\$`, 'm').exec(script)?.[1];
}

export function recordedPaths(jtr: Jtr, name: string): string[] {
  const list = recordedProperty(jtr, name) ?? '';
  return list.split(/^\w:/.test(list) ? ';' : ':').filter((each) => each !== '');
}

/** The source path of the JVM that made a result, which may have run on another system than this one. */
export function sourcePathOfResult(
  checkout: Checkout,
  jtr: Jtr,
  local: (file: string) => string,
  builds: readonly string[] = [],
): SourcePath {
  const hasDrive = /^\w:/.test(jtr.properties.get('$root') ?? '');
  const system = jtr.properties.get('javatestOS') ?? (hasDrive ? 'windows' : process.platform);
  const own = [...checkout.files.list(checkout.resolve('build')).keys()].map((name) =>
    checkout.resolve('build', name),
  );
  return new SourcePath(checkout, {
    folders: sourceFoldersOf(jtr).map(local),
    platform: platformNamed(system),
    builds: [...builds, ...own],
  });
}

export function sourceOfFrame(
  sourcePath: SourcePath,
  { className, module, file }: JavaFrame,
): string | undefined {
  const packageName = className.slice(0, Math.max(0, className.lastIndexOf('.')));
  return file === undefined ? undefined : sourcePath.fileOfLoaded(module, packageName, file);
}

/**
 * Finds a result's paths in this checkout, though it may have been made behind a link or on another machine.
 * `suite` is the result's suite, and `local` maps a path; a path outside that checkout stays as it is.
 */
export function relocation(
  jtr: Jtr,
  root: string,
  suites: readonly string[],
): { suite: string | undefined; local: (file: string) => string } {
  const slashed = (file: string): string => file.replaceAll('\\', '/');
  const theirs = slashed(jtr.properties.get('$root') ?? '').replace(/\/$/, '');
  const suite = suites.find((each) => each === '' || theirs.endsWith(`/${each}`));
  const top = suite === undefined ? undefined : `${theirs}/`.slice(0, suite ? -suite.length - 1 : undefined);
  const local = (file: string): string =>
    top && `${slashed(file)}/`.startsWith(top) ? path.resolve(root, slashed(file).slice(top.length)) : file;
  return { suite, local };
}
