import fs from 'node:fs';
import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { configurationsOf } from '../../make/configurations';
import { UserError } from '../../text/errors';

export interface Tools {
  /** The home of the JDK under test. */
  readonly jdk: string;
  readonly jtregJar: string;
  /** The `java` that runs jtreg itself. */
  readonly harnessJava: string;
  /** Where the build of the JDK under test has a suite's native test libraries, if it does. */
  readonly nativeFolderOf: (suiteRoot: string) => string | undefined;
}

export function javaOf(jdk: string): string {
  return path.join(jdk, 'bin', process.platform === 'win32' ? 'java.exe' : 'java');
}

export function toolsOf(
  checkout: Checkout,
  jdkHome: string | undefined,
  jtregHome: string | undefined,
): Tools {
  const jdk = path.resolve(jdkHome ?? defaultJdkOf(checkout));
  if (!fs.existsSync(javaOf(jdk)))
    throw new UserError(`${jdk} is not a JDK: it has no bin/java. Name one with --jdk.`);
  const { JTREG_HOME, JT_HOME, JTREG_JAVA, JT_JAVA } = process.env;
  const configured = configurationsOf(checkout).map((each) => each.jtregHome);
  const homes =
    jtregHome === undefined ? [...configured, JTREG_HOME, JT_HOME, homeOnPath('jtreg')] : [jtregHome];
  const jtregJar = homes
    .map((home) => home && path.resolve(home, 'lib', 'jtreg.jar'))
    .find((jar) => jar && fs.existsSync(jar));
  if (!jtregJar) {
    const cause =
      jtregHome === undefined
        ? 'Cannot find jtreg.'
        : `${jtregHome} is not jtreg's home: it has no lib/jtreg.jar.`;
    throw new UserError(`${cause} Name its home with --jtreg, or set JT_HOME.`);
  }
  const harness = JTREG_JAVA || JT_JAVA || jdk;
  return {
    jdk,
    jtregJar,
    harnessJava: fs.existsSync(javaOf(harness)) ? javaOf(harness) : harness,
    nativeFolderOf(suiteRoot) {
      const suite = checkout.relative(suiteRoot).split('/')[1] ?? '';
      const folder = path.join(jdk, '..', 'test', suite, 'jtreg', 'native');
      return fs.existsSync(folder) ? folder : undefined;
    },
  };
}

/** The checkout's own image, else the JDK of the shell. */
function defaultJdkOf(checkout: Checkout): string {
  const images = configurationsOf(checkout)
    .map(({ folder }) => path.join(folder, 'images', 'jdk'))
    .filter((image) => fs.existsSync(javaOf(image)));
  if (images.length > 1)
    throw new UserError(`This checkout has several JDK images. Name one with --jdk:\n${images.join('\n')}`);
  const jdk = images[0] ?? (process.env.JAVA_HOME || homeOnPath(path.basename(javaOf(''))));
  if (!jdk) throw new UserError('Cannot find a JDK to test. Run `make images`, or name one with --jdk.');
  return jdk;
}

/** The folder above the `bin` that really holds a program of the PATH. */
function homeOnPath(program: string): string | undefined {
  const folders = process.env.PATH?.split(path.delimiter).filter((folder) => path.isAbsolute(folder)) ?? [];
  const file = folders.map((folder) => path.join(folder, program)).find((each) => fs.existsSync(each));
  return file && path.resolve(fs.realpathSync(file), '..', '..');
}
