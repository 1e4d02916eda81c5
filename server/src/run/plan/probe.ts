import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { featureReleaseOf } from '../../checkout/release';
import { messageOf, UserError } from '../../core/errors';
import { folderProperties } from '../../jtreg/suite/properties/folder';
import { readConfigurations, type Configuration } from '../../make/configurations';
import { gtestVariantsIn } from '../../make/selection/named';
import { runProcess } from '../execute/process';
import type { RunSettings } from '../request';
import { findJtreg, findMake, findPrebuiltJdk, jtregVersion, localPath, type ToolSearch } from './tools';

export interface Probed {
  readonly name: string;
  readonly found: boolean;
  /** Plain text: what was found, or the cause and the remedy. */
  readonly detail: string;
}

/** What running tests needs, and whether it is there. It starts make, so the workspace must be trusted. */
export async function probeRunning(
  checkout: Checkout,
  settings: RunSettings = {},
  configurationName?: string,
): Promise<Probed[]> {
  const all = readConfigurations(checkout, settings.specFiles);
  const configuration = all.find(({ name }) => name === configurationName) ?? all[0];
  const search = { root: checkout.root, settings, configuration };
  return Promise.all([
    probe('Build configurations', () => describeConfigurations(all, search)),
    probe('JDK under test', () =>
      configuration
        ? `The one that make builds in ${configuration.folder}.`
        : describePrebuiltJdk(checkout, search),
    ),
    probe('make', () => describeMake(search)),
    probe('jtreg', () => describeJtreg(checkout, search)),
    probe('googletest', () => describeGoogletest(search)),
  ]);
}

async function probe(name: string, describe: () => string | Promise<string>): Promise<Probed> {
  try {
    return { name, found: true, detail: await describe() };
  } catch (error) {
    return { name, found: false, detail: messageOf(error) };
  }
}

function describeConfigurations(all: readonly Configuration[], { settings }: ToolSearch): string {
  const missing = settings.specFiles?.find((file) => !existsSync(file));
  if (missing)
    throw new UserError(`The setting jdkLens.specFiles names ${missing}, which does not exist. Correct it.`);
  if (all.length > 0)
    return all
      .map(({ name, debugLevel, variants }) => `${name} (${[debugLevel, ...variants].join(', ')})`)
      .join('; ');
  if (settings.jdkHome) return 'None, so tests run through make test-prebuilt.';
  throw new UserError("There is no build/*/spec.gmk. Run 'bash configure', or set jdkLens.jdkHome.");
}

function describePrebuiltJdk(checkout: Checkout, search: ToolSearch): string {
  const home = findPrebuiltJdk(search);
  const release = /^JAVA_VERSION="(?:1\.)?(\d+)/m.exec(
    checkout.files.read(path.join(home, 'release'))?.text ?? '',
  )?.[1];
  const own = featureReleaseOf(checkout);
  if (release === undefined || own === undefined || Number(release) === own) return home;
  throw new UserError(
    `${home} is a JDK ${release} and the checkout is JDK ${own}, so tests may fail for that alone. Set jdkLens.jdkHome to a JDK ${own}.`,
  );
}

async function describeMake(search: ToolSearch): Promise<string> {
  const make = findMake(search);
  let output = '';
  await runProcess({ root: search.root, launcher: search.settings.launcher ?? [] }, [make, '--version'], {
    onOutput: (text) => (output += text),
    signal: AbortSignal.timeout(30_000),
  });
  const version = /^GNU Make .*/m.exec(output)?.[0];
  if (version) return `${version} (${make})`;
  throw new UserError(
    `${make} is not GNU make: it says '${output.split('\n', 1)[0]}'. Install GNU make, or set jdkLens.make.path.`,
  );
}

function describeJtreg(checkout: Checkout, search: ToolSearch): string {
  const home = findJtreg(search);
  const version = jtregVersion(home);
  for (const root of version ? checkout.testRoots : []) {
    const required = /^[\d.]+/.exec(
      folderProperties(checkout, root)?.values.get('requiredVersion') ?? '',
    )?.[0];
    if (required && required.localeCompare(version ?? '', 'en', { numeric: true }) > 0) {
      throw new UserError(
        `jtreg ${version} in ${home} is older than the ${required} that ${checkout.relative(root)}/TEST.ROOT requires. Install a newer one.`,
      );
    }
  }
  return `${version ?? 'An unknown version'} in ${home}`;
}

function describeGoogletest(search: ToolSearch): string {
  const { configuration, settings } = search;
  if (configuration && !configuration.hasGoogletest) {
    throw new UserError(
      `${configuration.name} has none, so gtests cannot run. Run 'bash configure --with-gtest=FOLDER'.`,
    );
  }
  const image = configuration ? path.join(configuration.folder, 'images/test') : settings.testImage;
  const folders = image ? gtestVariantsIn(localPath(search, image)) : [];
  if (folders.length > 0) return `The launcher is in ${folders.join(' and ')}.`;
  if (configuration) return 'Configured. The first run builds the launcher.';
  throw new UserError(
    'There is no gtest launcher, so gtests cannot run. Set jdkLens.testImage to the images/test folder of a build.',
  );
}
