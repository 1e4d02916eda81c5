import fs from 'node:fs';
import path from 'node:path';
import which from 'which';
import type { Checkout } from '../../checkout/checkout';
import { UserError } from '../../core/errors';
import { readConfigurations } from '../../make/configurations';
import { findJtreg } from '../../run/plan/tools';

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
  return path.join(jdk, 'bin', 'java');
}

export function toolsOf(
  checkout: Checkout,
  jdkHome: string | undefined,
  jtregHome: string | undefined,
): Tools {
  if (process.platform === 'win32') {
    throw new UserError(
      'The verifier does not run on Windows itself. Run it under WSL, with a JDK for Linux.',
    );
  }
  const jdk = path.resolve(jdkHome ?? defaultJdkOf(checkout));
  if (!fs.existsSync(javaOf(jdk))) {
    throw new UserError(`${jdk} is not a JDK: it has no bin/java. Name one with --jdk.`);
  }
  const home = jtregHome ?? defaultJtregOf(checkout);
  const jtregJar = path.resolve(home, 'lib', 'jtreg.jar');
  if (!fs.existsSync(jtregJar)) {
    throw new UserError(`${home} is not jtreg's home: it has no lib/jtreg.jar. Name the home with --jtreg.`);
  }
  const harness = process.env.JTREG_JAVA || process.env.JT_JAVA || jdk;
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
  const images = readConfigurations(checkout)
    .map(({ folder }) => path.join(folder, 'images', 'jdk'))
    .filter((image) => fs.existsSync(javaOf(image)));
  if (images.length > 1) {
    throw new UserError(`This checkout has several JDK images. Name one with --jdk:\n${images.join('\n')}`);
  }
  const java = which.sync('java', { nothrow: true });
  const jdk = images[0] || process.env.JAVA_HOME || (java && path.resolve(fs.realpathSync(java), '../..'));
  if (!jdk) throw new UserError("Cannot find a JDK to test. Run 'make images', or name one with --jdk.");
  return jdk;
}

function defaultJtregOf(checkout: Checkout): string {
  const configuration = readConfigurations(checkout).find(({ jtregHome }) => jtregHome);
  try {
    return findJtreg({ root: checkout.root, settings: {}, configuration });
  } catch {
    throw new UserError('Cannot find jtreg. Name its home with --jtreg, or set JT_HOME.');
  }
}
