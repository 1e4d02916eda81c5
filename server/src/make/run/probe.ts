import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { folderProperties } from '../../jtreg/suite/folder';
import { messageOf, UserError } from '../../text/errors';
import { configurationsOf, type Configuration } from '../configurations';
import { gtestVariantsIn } from '../selection/named';
import { runProcess } from './process';
import type { RunSettings } from './request';
import { findJtreg, findMake, findPrebuiltJdk, jtregVersion, localPath, type Surroundings } from './tools';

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
  const all = configurationsOf(checkout);
  const configuration = all.find(({ name }) => name === configurationName) ?? all[0];
  const around = { root: checkout.root, settings, configuration };
  return Promise.all([
    probe('Build configurations', () => describeConfigurations(all, around)),
    probe('JDK under test', () =>
      configuration ? `The one that make builds in ${configuration.folder}.` : findPrebuiltJdk(around),
    ),
    probe('make', () => describeMake(around)),
    probe('jtreg', () => describeJtreg(checkout, around)),
    probe('googletest', () => describeGoogletest(around)),
  ]);
}

async function probe(name: string, describe: () => string | Promise<string>): Promise<Probed> {
  try {
    return { name, found: true, detail: await describe() };
  } catch (error) {
    return { name, found: false, detail: messageOf(error) };
  }
}

function describeConfigurations(all: readonly Configuration[], { settings }: Surroundings): string {
  if (all.length > 0)
    return all
      .map(({ name, debugLevel, variants }) => `${name} (${[debugLevel, ...variants].join(', ')})`)
      .join('; ');
  if (settings.jdkHome) return 'None, so tests run through make test-prebuilt.';
  throw new UserError("There is no build/*/spec.gmk. Run 'bash configure', or set jdkLens.jdkHome.");
}

async function describeMake(around: Surroundings): Promise<string> {
  const make = findMake(around);
  let output = '';
  await runProcess({ root: around.root, launcher: around.settings.launcher ?? [] }, [make, '--version'], {
    onOutput: (text) => (output += text),
    signal: AbortSignal.timeout(30_000),
  });
  const version = /^GNU Make .*/m.exec(output)?.[0];
  if (version) return `${version} (${make})`;
  throw new UserError(
    `${make} is not GNU make: it says '${output.split('\n', 1)[0]}'. Install GNU make, or set jdkLens.make.path.`,
  );
}

function describeJtreg(checkout: Checkout, around: Surroundings): string {
  const home = findJtreg(around);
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

function describeGoogletest(around: Surroundings): string {
  const { configuration, settings } = around;
  if (configuration && !configuration.hasGoogletest) {
    throw new UserError(
      `${configuration.name} has none, so gtests cannot run. Run 'bash configure --with-gtest=FOLDER'.`,
    );
  }
  const image = configuration ? path.join(configuration.folder, 'images/test') : settings.testImage;
  const folders = image ? gtestVariantsIn(localPath(around, image)) : [];
  if (folders.length > 0) return `The launcher is in ${folders.join(' and ')}.`;
  if (configuration) return 'Configured. The first run builds the launcher.';
  throw new UserError(
    'There is no gtest launcher, so gtests cannot run. Set jdkLens.testImage to the images/test folder of a build.',
  );
}
