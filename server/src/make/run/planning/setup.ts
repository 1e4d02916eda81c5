import fs from 'node:fs';
import path from 'node:path';
import type { Checkout } from '../../../checkout/checkout';
import { UserError } from '../../../text/errors';
import { configurationsOf, type Configuration } from '../../configurations';
import { gtestVariantsIn, makefileText } from '../../selection/named';
import { spellingOf } from '../host';
import type { Part, Workplace } from '../plan';
import type { RunRequest, Target } from '../request';
import { findJtreg, findMake, findPrebuiltJdk, localPath, type Surroundings } from '../tools';

/** All about a run but its tests. */
export interface Setup extends Workplace {
  readonly target: Target;
  readonly variables: Readonly<Record<string, string>>;
  readonly emptyFolders: readonly string[];
  readonly jtregHome: string | undefined;
  /** For each harness that cannot run: the cause and the remedy. */
  readonly missing: Partial<Record<Part['kind'], string>>;
}

export function setupOf(checkout: Checkout, request: Omit<RunRequest, 'include'>): Setup {
  const { root } = checkout;
  const { settings = {}, variables = {} } = request;
  if (!fs.existsSync(checkout.resolve('make/RunTests.gmk'))) {
    throw new UserError(
      `Tests run through a JDK's make, and ${root} has no make/RunTests.gmk. Open a whole JDK checkout.`,
    );
  }
  checkVariables(variables);
  const configuration = chooseConfiguration(checkout, request);
  const target = request.target ?? (configuration ? 'test' : 'test-prebuilt');
  const around = {
    root,
    configuration,
    settings: { ...settings, jdkHome: variables.JDK_IMAGE_DIR ?? settings.jdkHome },
  };
  const launcher = settings.launcher ?? [];
  const forMake = (file: string): string => unevaluated(spellingOf({ root, launcher }).toMake(file));
  forMake(root);
  const make = findMake(around);
  const build =
    target === 'test-prebuilt' ? prebuilt(around, variables, forMake) : configured(around, target, variables);
  const jtreg = jtregOf(around, variables);
  const isConfigured =
    target !== 'test-prebuilt' && jtreg.home === localPath(around, configuration?.jtregHome ?? '');
  // test-prebuilt insists on some folder, also for gtests.
  const jtregHome = jtreg.home ?? (target === 'test-prebuilt' ? root : undefined);
  return {
    ...build,
    root,
    launcher,
    make,
    target,
    jtregHome: jtreg.home,
    missing: { ...build.missing, jtreg: jtreg.missing },
    variables: {
      ...build.variables,
      ...(jtregHome && !isConfigured && { JT_HOME: forMake(jtregHome) }),
      ...variables,
    },
  };
}

type Build = Pick<Setup, 'outputFolder' | 'variables' | 'emptyFolders' | 'missing'>;
type Variables = Setup['variables'];

function configured({ root, configuration }: Surroundings, target: Target, variables: Variables): Build {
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
  return {
    outputFolder: folder,
    variables: { CONF_NAME: unevaluated(name) },
    emptyFolders: [],
    missing: {
      gtest: !hasGoogletest ? lacks('googletest', 'gtest') : isUnbuilt ? unbuilt : undefined,
      micro:
        hasJmh || bringsJmh || variables.MICRO?.includes('BENCHMARKS_JAR=') ? undefined : lacks('JMH', 'jmh'),
    },
  };
}

function prebuilt(around: Surroundings, variables: Variables, forMake: (file: string) => string): Build {
  const { root, settings, configuration } = around;
  const jdk = forMake(findPrebuiltJdk(around));
  const outputFolder = path.resolve(
    root,
    localPath(around, variables.OUTPUTDIR ?? 'build/run-test-prebuilt'),
  );
  const named = variables.TEST_IMAGE_DIR ?? settings.testImage;
  const built = configuration && !settings.jdkHome ? path.join(configuration.folder, 'images/test') : '';
  const given = named
    ? path.resolve(root, localPath(around, named))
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

function jtregOf(around: Surroundings, { JT_HOME }: Variables): { home?: string; missing?: string } {
  try {
    return { home: JT_HOME ? localPath(around, JT_HOME) : findJtreg(around) };
  } catch (error) {
    if (error instanceof UserError) return { missing: error.message };
    throw error;
  }
}

function chooseConfiguration(
  checkout: Checkout,
  { configuration: wanted, target, settings }: Omit<RunRequest, 'include'>,
): Configuration | undefined {
  const all = configurationsOf(checkout);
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

function checkVariables(variables: Variables): void {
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

const beforeJdk12: Readonly<Record<string, string>> = {
  'exploded-test': 'exploded-run-test',
  'jcov-test': 'jcov-test',
};

export function targetName(checkout: Checkout, target: Target): string {
  const main = makefileText(checkout, 'make/Main.gmk');
  const isOld = main.includes('exploded-run-test') && !main.includes('exploded-test');
  return isOld ? (beforeJdk12[target] ?? `run-${target}`) : target;
}
