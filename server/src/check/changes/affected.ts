// Which files a change may break, besides those that it touches.
import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { gitNames } from '../../core/git';
import { isWithin, upwards } from '../../core/paths';
import type { Change } from './revision';

/** Past this many names, to search for them costs more than to check everything. */
const maxNames = 200;

/** These bear on all files in their folder and below it, although none names them. */
const folderWide = /^(?:TEST\.ROOT|TEST\.properties|package-info\.java|module-info\.java)$/;

/** Any test may depend on these: the release, the JVM's flags, the modules and the properties of `@requires`. */
const treeWide =
  /(?:^|\/)(?:version-numbers(?:\.conf)?|\w*globals\w*\.hpp|arguments\.cpp|VMProps\.java|symbols)$|^src\/.*\/module-info\.java$/;

/** Gives files and folders. */
export async function affectedBy(checkout: Checkout, changes: readonly Change[]): Promise<string[]> {
  const { root, files } = checkout;
  const touched = changes.flatMap(({ before, after }) => [before ?? [], after ?? []].flat());
  const names = new Set(
    touched.flatMap((file) => [
      path.parse(file).name,
      // A library or a package is named by its folder.
      ...[...upwards(path.dirname(file))]
        .filter((folder) => !files.isFolder(folder))
        .map((folder) => path.basename(folder)),
    ]),
  );
  if (names.size > maxNames || touched.some((file) => treeWide.test(checkout.relative(file)))) return [root];
  if (names.size === 0) return [];

  const tests = checkout.resolve('test');
  const scope = checkout.kind === 'jdk' && touched.every((file) => isWithin(tests, file)) ? 'test' : '.';
  const patterns = [...names].flatMap((name) => ['-e', name]);
  const naming = await gitNames(
    root,
    'grep',
    '-l',
    '-z',
    '-I',
    '-w',
    '-F',
    '--no-full-name',
    ...patterns,
    '--',
    scope,
  ).catch(
    // git grep exits with 1 if it finds nothing.
    (error: Error) => (error.cause === 1 ? [] : Promise.reject(error)),
  );
  // One group file may use the groups of another, and TEST.ROOT names them all.
  const wide = touched.filter((file) => folderWide.test(path.basename(file)) || file.endsWith('.groups'));
  return [
    ...new Set([
      ...touched,
      ...naming.map((name) => checkout.resolve(name)),
      ...wide.map((file) => path.dirname(file)),
    ]),
  ].filter((each) => files.kindOf(each));
}
