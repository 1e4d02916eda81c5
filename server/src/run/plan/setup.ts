import fs from 'node:fs';
import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { isJdk8 } from '../../checkout/roots';
import type { MakeVariables } from '../../core/control-variables';
import { UserError } from '../../core/errors';
import { isWithin, realPathOf, upwards } from '../../core/paths';
import { readConfigurations, type Configuration } from '../../make/configurations';
import { gtestVariantsIn } from '../../make/selection/named';
import { spellingOf } from '../host';
import type { RunRequest, Target } from '../request';
import type { CustomRoot, Part, Workplace } from '../run-plan';
import { findJtreg, findMake, findPrebuiltJdk, localPath, type ToolSearch } from './tools';

/** All about a run but its tests. */
export interface Setup extends Workplace {
  readonly target: Target;
  readonly variables: Readonly<Record<string, string>>;
  readonly emptyFolders: readonly string[];
  readonly jtregHome: string | undefined;
  readonly configuration: Configuration | undefined;
  /** This is the JDK under test. */
  readonly jdk: string;
  /** For each harness that cannot run: the cause and the remedy. */
  readonly missing: Partial<Record<Part['kind'], string>>;
}

export function setupOf(checkout: Checkout, request: Omit<RunRequest, 'include'>): Setup {
  const { root } = checkout;
  const { settings = {}, variables = {} } = request;
  const forest = [...upwards(root)].find(isJdk8);
  if (forest) {
    throw new UserError(`${forest} is a JDK 8, which is not supported. Tests run on JDK 11 and later.`);
  }
  if (!fs.existsSync(checkout.resolveInOpenJdk('make/RunTests.gmk'))) {
    throw new UserError(
      `Tests run through a JDK's make, and ${root} has no make/RunTests.gmk. Open a whole JDK checkout.`,
    );
  }
  checkVariables(variables);
  const configuration = chooseConfiguration(checkout, request);
  const target = request.target ?? (configuration ? 'test' : 'test-prebuilt');
  const search = {
    root,
    configuration,
    settings: { ...settings, jdkHome: variables.JDK_IMAGE_DIR ?? settings.jdkHome },
  };
  const launcher = settings.launcher ?? [];
  const forMake = (file: string): string => unevaluated(spellingOf({ root, launcher }).toMake(file));
  forMake(root);
  const toolForMake = (home: string): string => forMake(withoutBlanks(root, home));
  const make = findMake(search);
  const build =
    target === 'test-prebuilt'
      ? prebuilt(search, variables, toolForMake)
      : configured(search, target, variables, forMake);
  const jtreg = jtregOf(search, variables);
  const isConfigured =
    target !== 'test-prebuilt' && jtreg.home === localPath(search, configuration?.jtregHome ?? '');
  // test-prebuilt insists on some folder, also for gtests.
  const jtregHome = jtreg.home ?? (target === 'test-prebuilt' ? root : undefined);
  return {
    ...build,
    root,
    launcher,
    make,
    target,
    jtregHome: jtreg.home,
    configuration: target === 'test-prebuilt' && settings.jdkHome ? undefined : configuration,
    hasWindowsJvms: process.platform === 'win32' || configuration?.os === 'windows',
    missing: { ...build.missing, jtreg: jtreg.missing },
    variables: {
      ...build.variables,
      ...(jtregHome && !isConfigured && { JT_HOME: toolForMake(jtregHome) }),
      ...variables,
    },
  };
}

type Build = Pick<Setup, 'outputFolder' | 'variables' | 'emptyFolders' | 'missing' | 'jdk' | 'customRoot'>;

function configured(
  search: ToolSearch,
  target: Target,
  variables: MakeVariables,
  forMake: (file: string) => string,
): Build {
  const { root, configuration } = search;
  if (!configuration) {
    throw new UserError(
      `make ${target} needs a build configuration, and ${root} has none. Run 'bash configure' in it, or set jdkLens.jdkHome and use test-prebuilt.`,
    );
  }
  const { name, folder, hasGoogletest, hasJmh, hasJcov } = configuration;
  const lacks = (tool: string, option: string): string =>
    `The configuration ${name} has no ${tool}. Run 'bash configure --with-${option}=FOLDER'.`;
  if (target === 'jcov-test' && !hasJcov && !variables.JCOV_HOME) throw new UserError(lacks('JCov', 'jcov'));
  const isUnbuilt = target === 'test-only' && gtestVariantsIn(path.join(folder, 'images/test')).length === 0;
  const unbuilt = `The gtest launcher of ${name} is not built, and test-only builds nothing. Use the target test.`;
  const bringsJmh = Object.keys(variables).some((variable) => variable.startsWith('JMH_'));
  const customRoot = customRootOf(search, variables.CUSTOM_ROOT ?? configuration.customRoot);
  const usualJdk = target === 'exploded-test' ? 'jdk' : 'images/jdk';
  const givenJdk = target === 'exploded-test' ? undefined : variables.JDK_IMAGE_DIR;
  return {
    outputFolder: folder,
    customRoot,
    jdk: givenJdk ? path.resolve(root, localPath(search, givenJdk)) : path.join(folder, usualJdk),
    variables: {
      ...(configuration.isElsewhere || customRoot
        ? { SPEC: forMake(path.join(folder, 'spec.gmk')) }
        : { CONF_NAME: unevaluated(name) }),
      ...(customRoot && { CUSTOM_ROOT: customRoot.path }),
    },
    emptyFolders: [],
    missing: {
      gtest: !hasGoogletest ? lacks('googletest', 'gtest') : isUnbuilt ? unbuilt : undefined,
      micro:
        hasJmh || bringsJmh || variables.MICRO?.includes('BENCHMARKS_JAR=') ? undefined : lacks('JMH', 'jmh'),
    },
  };
}

function customRootOf(search: ToolSearch, named: string | undefined): CustomRoot | undefined {
  if (named === undefined) return undefined;
  const folder = realPathOf(path.resolve(search.root, localPath(search, named)));
  const prefix = `${path.relative(folder, realPathOf(search.root)).replaceAll(path.sep, '/')}/`;
  return {
    path: unevaluated(named),
    prefix: unevaluated(prefix),
    hasMakefile: fs.existsSync(path.join(folder, 'Makefile')),
  };
}

function prebuilt(search: ToolSearch, variables: MakeVariables, forMake: (file: string) => string): Build {
  const { root, settings, configuration } = search;
  const home = findPrebuiltJdk(search);
  const jdk = forMake(home);
  const outputFolder = path.resolve(
    root,
    localPath(search, variables.OUTPUTDIR ?? 'build/run-test-prebuilt'),
  );
  const named = variables.TEST_IMAGE_DIR ?? settings.testImage;
  const built = configuration && !settings.jdkHome ? path.join(configuration.folder, 'images/test') : '';
  const given = named
    ? path.resolve(root, localPath(search, named))
    : fs.existsSync(built)
      ? built
      : undefined;
  if (given && !fs.existsSync(given)) {
    throw new UserError(
      `The test image ${given} does not exist. Correct the setting jdkLens.testImage, or clear it.`,
    );
  }
  const image = given ?? path.join(outputFolder, 'images/test');
  const lacks = (what: string): string =>
    `test-prebuilt has no ${what}. Set jdkLens.testImage to the images/test folder of a build that has one.`;
  const hasBenchmarks = fs.existsSync(path.join(image, 'micro/benchmarks.jar'));
  return {
    outputFolder,
    jdk: home,
    variables: { BOOT_JDK: jdk, JDK_IMAGE_DIR: jdk, TEST_IMAGE_DIR: forMake(image) },
    emptyFolders: given
      ? []
      : ['jdk', 'hotspot', 'lib-test'].map((suite) => path.join(image, suite, 'jtreg/native')),
    missing: {
      gtest: gtestVariantsIn(image).length > 0 ? undefined : lacks('gtest launcher'),
      micro:
        hasBenchmarks || variables.MICRO?.includes('BENCHMARKS_JAR=') ? undefined : lacks('benchmarks.jar'),
    },
  };
}

function jtregOf(search: ToolSearch, { JT_HOME }: MakeVariables): { home?: string; missing?: string } {
  try {
    return { home: JT_HOME ? localPath(search, JT_HOME) : findJtreg(search) };
  } catch (error) {
    if (error instanceof UserError) return { missing: error.message };
    throw error;
  }
}

function chooseConfiguration(
  checkout: Checkout,
  { configuration: wanted, target, settings }: Omit<RunRequest, 'include'>,
): Configuration | undefined {
  const all = readConfigurations(checkout, settings?.specFiles);
  const found =
    wanted === undefined ? (all.length === 1 ? all[0] : undefined) : all.find(({ name }) => name === wanted);
  const needsNone = all.length === 0 || (target === 'test-prebuilt' && settings?.jdkHome);
  if (found || (wanted === undefined && needsNone)) return found;
  const names = all.map(({ name }) => name).join(', ');
  const cause =
    wanted === undefined ? 'has several build configurations' : `has no build configuration ${wanted}`;
  throw new UserError(
    `${checkout.root} ${cause}. ${names ? `Choose one of: ${names}.` : "Run 'bash configure' in it."}`,
  );
}

function checkVariables(variables: MakeVariables): void {
  for (const name of Object.keys(variables)) {
    if (!/^[A-Za-z_]\w*$/.test(name))
      throw new UserError(`'${name}' is not the name of a make variable. Correct it.`);
    if (name === 'TEST')
      throw new UserError('TEST comes from the selected tests. Remove it from the variables.');
    if (['CONF', 'CONF_NAME', 'SPEC'].includes(name)) {
      throw new UserError(`${name} comes from the chosen build configuration. Remove it from the variables.`);
    }
  }
}

/** The JDK's makefiles hand their paths to a shell without quotes. */
function unevaluated(file: string): string {
  const [special] = /[$`;&|<>\n]/.exec(file) ?? [];
  if (special === undefined) return file;
  throw new UserError(`make would evaluate the ${JSON.stringify(special)} in ${file}. Rename that folder.`);
}

/** A blank in the checkout's own path is the business of its makefiles. */
function withoutBlanks(root: string, home: string): string {
  if (!/\s/.test(home) || isWithin(root, home)) return home;
  throw new UserError(
    `make would split ${home} at its blank. Name it by a link whose path has none, or on Windows by its short name, such as C:\\PROGRA~1.`,
  );
}
