import fs from 'node:fs';
import path from 'node:path';
import type { Checkout } from '../checkout/checkout';
import { listFolder, readDocument } from '../checkout/files';
import { realPathOf } from '../core/paths';

/** A folder with a spec.gmk. It is plain JSON. Paths other than `folder` are spelt as make sees them. */
export interface Configuration {
  /** The name of its folder. One outside `build/` whose name is taken goes by its path from the checkout's root. */
  readonly name: string;
  readonly folder: string;
  /** It lies outside `build/`, where `CONF_NAME` does not find it. */
  readonly isElsewhere: boolean;
  /** The folder above the checkout at which a vendor's build starts: its `CUSTOM_ROOT`. */
  readonly customRoot?: string;
  /** `release`, `fastdebug`, `slowdebug` or `optimized`. */
  readonly debugLevel: string;
  readonly variants: readonly string[];
  /** The JVM features of each variant that lists them. */
  readonly features: Readonly<Record<string, readonly string[]>>;
  /** These are in make's words, such as `macosx` and `x86_64`. */
  readonly os?: string;
  readonly cpu?: string;
  readonly make?: string;
  readonly jtregHome?: string;
  readonly hasGoogletest: boolean;
  readonly hasJmh: boolean;
  readonly hasJcov: boolean;
  readonly hasGcov: boolean;
  readonly hasFailureHandler: boolean;
}

type Spec = (variable: string) => string;

/**
 * Reads the configurations in `build/`, those that were made for this checkout beside it, and those of the given
 * spec.gmk files. It reads them anew each time, because nobody watches these folders.
 */
export function readConfigurations(checkout: Checkout, specFiles: readonly string[] = []): Configuration[] {
  const build = checkout.resolve('build');
  const named = specFiles.map((file) => (path.basename(file) === 'spec.gmk' ? path.dirname(file) : file));
  const found = new Map<string, Configuration>();
  for (const folder of [...foldersIn(build), ...named, ...foldersBeside(checkout.root)]) {
    const spec = readSpec(path.join(folder, 'spec.gmk'));
    const isElsewhere = path.dirname(folder) !== build;
    if (!spec || found.has(realPathOf(folder))) continue;
    if (isElsewhere && !(isMadeFor(checkout, spec) && (named.includes(folder) || isOurs(checkout, folder))))
      continue;
    const isTaken = [...found.values()].some(({ name }) => name === path.basename(folder));
    const name = isTaken ? checkout.relative(folder) : path.basename(folder);
    found.set(realPathOf(folder), { name, folder, isElsewhere, ...factsOf(spec) });
  }
  return [...found.values()];
}

/** The folders into which make builds and tests, with that of `test-prebuilt`. */
export function buildFoldersOf(checkout: Checkout, specFiles: readonly string[] = []): string[] {
  const configured = readConfigurations(checkout, specFiles).map(({ folder }) => folder);
  return [...new Set([...foldersIn(checkout.resolve('build')), ...configured])];
}

function foldersIn(folder: string): string[] {
  return [...listFolder(folder)].flatMap(([name, kind]) =>
    kind === 'folder' ? path.join(folder, name) : [],
  );
}

/** configure may have run in a folder in or beside the root, or below one that has `build` in its name. */
function foldersBeside(root: string): string[] {
  const near = [...foldersIn(root), ...foldersIn(path.dirname(root))];
  return [...near, ...near.filter((folder) => /build/i.test(path.basename(folder))).flatMap(foldersIn)];
}

function isMadeFor(checkout: Checkout, spec: Spec): boolean {
  const [top, root] = [spec('TOPDIR'), checkout.resolveInOpenJdk()];
  // Under Cygwin, MSYS2 and WSL, make spells the drive in another way.
  const withoutDrive = (file: string): string =>
    file
      .replaceAll('\\', '/')
      .replace(/^(?:(?:\/mnt|\/cygdrive)?\/([a-z])|([a-z]):)(?=\/)/i, '$1$2:')
      .toLowerCase();
  return process.platform === 'win32'
    ? withoutDrive(top) === withoutDrive(root)
    : top !== '' && realPathOf(top) === realPathOf(root);
}

/** make runs what a spec.gmk says, so one that another user has put into a shared folder must not count. */
function isOurs({ root }: Checkout, folder: string): boolean {
  const ownerOf = (file: string): number | undefined => fs.statSync(file, { throwIfNoEntry: false })?.uid;
  return [ownerOf(root), process.getuid?.()].includes(ownerOf(path.join(folder, 'spec.gmk')));
}

function factsOf(spec: Spec): Omit<Configuration, 'name' | 'folder' | 'isElsewhere'> {
  const variants = spec('JVM_VARIANTS').match(/\S+/g) ?? ['server'];
  const features = variants.flatMap((variant) => {
    const listed = spec(`JVM_FEATURES_${variant}`).match(/\S+/g);
    return listed ? [[variant, listed] as const] : [];
  });
  const top = spec('CUSTOM_ROOT') || spec('WORKSPACE_ROOT');
  return {
    customRoot: top !== '' && top !== spec('TOPDIR') ? top : undefined,
    debugLevel: spec('DEBUG_LEVEL') || 'release',
    variants,
    features: Object.fromEntries(features),
    os: spec('OPENJDK_TARGET_OS') || undefined,
    cpu: spec('OPENJDK_TARGET_CPU') || undefined,
    make: spec('MAKE') || undefined,
    jtregHome: spec('JT_HOME') || undefined,
    // JDK 11 brings its own googletest.
    hasGoogletest: spec('GTEST_FRAMEWORK_SRC') !== '' || spec('BUILD_GTEST') === 'true',
    hasJmh: spec('JMH_CORE_JAR') !== '',
    hasJcov: spec('JCOV_HOME') !== '',
    hasGcov: spec('GCOV_ENABLED') === 'true',
    hasFailureHandler: spec('BUILD_FAILURE_HANDLER') === 'true',
  };
}

function readSpec(file: string): Spec | undefined {
  let text: string;
  try {
    text = readDocument(file).text;
  } catch {
    return undefined;
  }
  const values = new Map<string, string>();
  const assignments = text.replace(/\\\r?\n/g, ' ').matchAll(/^(\w+)[ \t]*([:?]?)=([^#\r\n]*)/gm);
  for (const [, name = '', kind, value = ''] of assignments) {
    values.set(name, ((kind === '?' ? (values.get(name) ?? process.env[name]) : undefined) ?? value).trim());
  }
  // Plain references are filled in, one level deep. What needs make's functions stays as it is.
  return (variable) =>
    (values.get(variable) ?? '').replace(
      /\$\((\w+)\)/g,
      (_, name: string) => values.get(name) ?? process.env[name] ?? '',
    );
}
