import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { readConfigurations } from '../../make/configurations';
import { gtestVariantsIn } from '../../make/selection/named';
import { runProcess } from '../execute/process';
import { spellingOf } from '../host';
import type { RunSettings } from '../request';
import { localPath } from './tools';

const patience = 30_000;
const lastListed = new WeakMap<Checkout, readonly string[]>();

/** What `launcherGtests` last found. */
export function listedGtests(checkout: Checkout): readonly string[] {
  return lastListed.get(checkout) ?? [];
}

/** The names that the built gtest launcher lists, or undefined if there is none that works. It runs the launcher. */
export async function launcherGtests(
  checkout: Checkout,
  configurationName: string | undefined,
  settings: RunSettings = {},
): Promise<string[] | undefined> {
  const { root } = checkout;
  const all = readConfigurations(checkout, settings.specFiles);
  const configuration =
    all.find(({ name }) => name === configurationName) ?? (all.length === 1 ? all[0] : undefined);
  const local = (file: string | undefined): string | undefined =>
    file && localPath({ root, settings, configuration }, file);
  const image = configuration ? path.join(configuration.folder, 'images/test') : local(settings.testImage);
  const jdk = configuration ? path.join(configuration.folder, 'jdk') : local(settings.jdkHome);
  const [folder] = image ? gtestVariantsIn(image) : [];
  if (!folder || !jdk) return undefined;
  const workplace = { root, launcher: settings.launcher ?? [] };
  const program = spellingOf(workplace).toMake(
    path.join(folder, process.platform === 'win32' ? 'gtestLauncher.exe' : 'gtestLauncher'),
  );
  let listing = '';
  const { code } = await runProcess(workplace, [program, '-jdk', jdk, '--gtest_list_tests'], {
    onOutput: (text) => (listing += text),
    signal: AbortSignal.timeout(patience),
  });
  if (code !== 0) return undefined;
  const names = namesIn(listing);
  lastListed.set(checkout, names);
  return names;
}

function namesIn(listing: string): string[] {
  let suite: string | undefined;
  return listing.split('\n').flatMap((line) => {
    const name = /^ {2}([\w/]+)(?: |$)/.exec(line)?.[1];
    if (name === undefined) suite = /^([\w/]+\.)(?: |$)/.exec(line)?.[1];
    return suite && name ? suite + name : [];
  });
}
