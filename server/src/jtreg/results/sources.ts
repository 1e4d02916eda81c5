import path from 'node:path';
import type { Jtr } from './jtr';
import type { JavaFrame } from './stacks';

const systemFolders: Partial<Record<NodeJS.Platform, readonly string[]>> = {
  darwin: ['macosx', 'unix'],
  win32: ['windows'],
  aix: ['aix', 'unix'],
};

/** The files that a module's source may be, the most specific first. */
export function moduleSources(root: string, module: string, relative: string): string[] {
  const systems = [...(systemFolders[process.platform] ?? ['linux', 'unix']), 'share'];
  return systems.map((system) => path.join(root, 'src', module, system, 'classes', relative));
}

/** The files that a frame may lie in, the likeliest first. The first of `testFolders` is the test's own. */
export function sourcesOfFrame(frame: JavaFrame, testFolders: readonly string[], root: string): string[] {
  const { className, module, file } = frame;
  if (file === undefined || /[/\\]/.test(file) || module?.includes('..')) return [];
  const relative = path.join(...className.split('.').slice(0, -1), file);
  const inTests = testFolders.map((folder) => path.join(folder, module ?? '', relative));
  if (module !== undefined) return [...inTests, ...moduleSources(root, module, relative)];
  // A class of the test's own folder may lie there directly, whatever its package.
  const isHarness = /^(org\.junit|org\.testng|com\.sun\.javatest)\./.test(className);
  return isHarness ? [] : [...inTests, ...testFolders.slice(0, 1).map((folder) => path.join(folder, file))];
}

/** The test's folder and libraries, spelt as on the machine that ran it. */
export function sourcePathOf(jtr: Jtr): string[] {
  const folder = (jtr.properties.get('$file') ?? '').replace(/[/\\][^/\\]*$/, '');
  const script = jtr.sections.flatMap(({ streams }) => streams).findLast(({ name }) => name === 'rerun');
  const list = /-Dtest\.src\.path='?(.*?)'? \\$/m.exec(script?.text ?? '')?.[1] ?? '';
  return [...new Set([folder, ...list.split(/^\w:/.test(list) ? ';' : ':')])].filter((each) => each !== '');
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
