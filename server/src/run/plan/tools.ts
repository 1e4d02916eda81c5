import fs from 'node:fs';
import path from 'node:path';
import which from 'which';
import { UserError } from '../../core/errors';
import { listZip, readEntry } from '../../core/zip';
import type { Configuration } from '../../make/configurations';
import { isWsl, spellingOf } from '../host';
import type { RunSettings } from '../request';

/** Where to look for the programs of a run. Each function below throws a `UserError` with the remedy. */
export interface ToolSearch {
  readonly root: string;
  readonly settings: RunSettings;
  readonly configuration: Configuration | undefined;
}

export function findMake({ settings: { makePath, launcher = [] }, configuration }: ToolSearch): string {
  const [program] = launcher;
  if (program !== undefined) {
    if (onPath(program)) return makePath || configuration?.make || 'make';
    throw new UserError(
      `The setting jdkLens.make.launcher names ${program}, which is no program. Correct it.`,
    );
  }
  if (process.platform === 'win32') {
    throw new UserError(
      'On Windows, make runs under WSL, Cygwin or MSYS2. Set jdkLens.make.launcher, for example to ["wsl.exe", "--exec"].',
    );
  }
  const found = (makePath ? [makePath] : [configuration?.make, 'make', 'gmake']).find(onPath);
  if (found) return found;
  throw new UserError(
    makePath
      ? `The setting jdkLens.make.path names ${makePath}, which is no program. Correct it, or clear it to use the make on the PATH.`
      : 'make was not found on the PATH. Install GNU make, or set jdkLens.make.path.',
  );
}

/** jtreg's home, as this system spells it. */
export function findJtreg(search: ToolSearch): string {
  const { settings, configuration } = search;
  const isHome = (home: string): boolean => mayExist(search, path.join(home, 'lib/jtreg.jar'));
  const configured = configuration?.jtregHome && localPath(search, configuration.jtregHome);
  if (configured && isHome(configured)) return configured;
  if (settings.jtregHome) {
    const home = localPath(search, settings.jtregHome);
    if (isHome(home)) return home;
    throw new UserError(
      `The setting jdkLens.jtregHome names ${home}, which has no lib/jtreg.jar. Correct it.`,
    );
  }
  const script = onPath('jtreg');
  const prefix = script && path.resolve(fs.realpathSync(script), '../..');
  const found = [process.env.JT_HOME, prefix, prefix && path.join(prefix, 'share/jtreg')].find(
    (home) => home && isHome(home),
  );
  if (found) return found;
  throw new UserError(
    `jtreg was not found${configured ? ` in ${configured}` : ''}. Install it, then set jdkLens.jtregHome or run 'bash configure --with-jtreg=FOLDER'.`,
  );
}

/** Such as `7.5.2`. */
export function jtregVersion(home: string): string | undefined {
  const name = 'META-INF/MANIFEST.MF';
  try {
    const jar = fs.readFileSync(path.join(home, 'lib/jtreg.jar'));
    const manifest = listZip(jar).find((entry) => entry.name === name);
    const text = manifest ? readEntry(jar, manifest, (bytes) => bytes.toString()) : '';
    // Where both stand, the shorter may be a leftover.
    return (/^jtreg-VersionString: *(\d[\d.]*)/m.exec(text) ??
      /^jtreg-Version: *(\d[\d.]*)/m.exec(text))?.[1];
  } catch {
    return undefined;
  }
}

/** The JDK that `test-prebuilt` tests. */
export function findPrebuiltJdk(search: ToolSearch): string {
  const { root, settings, configuration } = search;
  const isJdk = (home: string): boolean =>
    ['bin/java', 'bin/java.exe'].some((java) => mayExist(search, path.join(home, java)));
  if (settings.jdkHome) {
    const home = localPath(search, settings.jdkHome);
    const found = [home, path.join(home, 'Contents/Home')].find(isJdk);
    if (found) return checkedForWsl(search, found);
    throw new UserError(
      `The setting jdkLens.jdkHome names ${home}, which has no bin/java. Set it to the home of a JDK.`,
    );
  }
  const image = configuration && path.join(configuration.folder, 'images/jdk');
  if (image && isJdk(image)) return image;
  throw new UserError(
    configuration
      ? `test-prebuilt needs a JDK, and ${configuration.name} has not built one. Run 'make images', or set jdkLens.jdkHome.`
      : `${root} has no build configuration. Run 'bash configure' in it, or set jdkLens.jdkHome to test a JDK that is already built.`,
  );
}

/** Under WSL, test-prebuilt takes the system for Linux, and hands a Windows JDK paths that it cannot read. */
function checkedForWsl({ settings: { launcher = [] } }: ToolSearch, home: string): string {
  const runsOnLinux = launcher.length > 0 ? isWsl(launcher) : process.platform === 'linux';
  const isForWindows =
    fs.existsSync(path.join(home, 'bin/java.exe')) && !fs.existsSync(path.join(home, 'bin/java'));
  if (!runsOnLinux || !isForWindows) return home;
  throw new UserError(
    `${home} is a JDK for Windows, which make test-prebuilt cannot test under WSL. Name a JDK for Linux, or use Cygwin or MSYS2.`,
  );
}

export function localPath({ root, settings }: ToolSearch, file: string): string {
  return spellingOf({ root, launcher: settings.launcher ?? [] }).fromMake(file);
}

/** Under a launcher, make may see files that cannot be seen from here. */
function mayExist({ settings }: ToolSearch, file: string): boolean {
  return (
    fs.existsSync(file) ||
    (Boolean(settings.launcher?.length) && /^[\\/](?![\\/])/.test(file) && path.sep !== '/')
  );
}

function onPath(program: string | undefined): string | undefined {
  return (program && which.sync(program, { nothrow: true })) || undefined;
}
