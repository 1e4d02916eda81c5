// The compiled classes and generated sources that a checkout's sources lack.
import path from 'node:path';
import which from 'which';
import type { Checkout } from '../checkout/checkout';
import { modulesOf } from '../checkout/modules';
import { realPathOf } from '../core/paths';
import { archiveAt, lazyArchive } from '../java/compiled/archives';
import type { ClassArchive } from '../java/model/source-path';
import { readConfigurations } from '../make/configurations';

export interface Tools {
  readonly builds: readonly string[];
  /** These are jtreg's JUnit and TestNG. */
  readonly frameworks: readonly ClassArchive[];
  /** An installed JDK stands in for classes that only a build generates, and for all where the JDK's sources are absent. */
  readonly jdk: ClassArchive;
}

/** Nobody watches the build folders, so what was found of them is kept only this long. */
const lifetimeMilliseconds = 30_000;

const known = new WeakMap<Checkout, { tools: Tools; foundAt: number }>();

export function toolsOf(checkout: Checkout): Tools {
  const kept = known.get(checkout);
  if (kept && Date.now() - kept.foundAt < lifetimeMilliseconds) return kept.tools;
  const tools = findTools(checkout);
  known.set(checkout, { tools, foundAt: Date.now() });
  return tools;
}

/** The build generates buffers, charset coders and their exceptions from templates. */
const generatedPackage = /^java\.nio(?:\.channels|\.charset)?$/;

function findTools(checkout: Checkout): Tools {
  const { files } = checkout;
  const configurations = checkout.kind === 'jdk' ? readConfigurations(checkout) : [];
  const first = (homes: (string | undefined)[], file: string): string | undefined =>
    homes.find((home) => home && path.isAbsolute(home) && files.isFile(path.join(home, file)));

  const jtreg = first(
    [
      ...configurations.map(({ jtregHome }) => jtregHome),
      process.env.JT_HOME,
      homeOf('jtreg'),
      '/usr/share/jtreg',
    ],
    'lib/jtreg.jar',
  );
  const jars =
    jtreg === undefined
      ? []
      : [...files.list(path.join(jtreg, 'lib')).keys()].filter((name) =>
          /^(?:junit|testng|hamcrest).*\.jar$/.test(name),
        );
  const frameworks = jars.map((name) =>
    lazyArchive(
      () => archiveAt(checkout, path.join(jtreg ?? '', 'lib', name)),
      (packageName) => /^(?:org\.(?:junit|testng|hamcrest|opentest4j)|junit)\b/.test(packageName),
    ),
  );

  const home = first([process.env.JAVA_HOME, homeOf('javac')], 'lib/ct.sym');
  const hasSources = modulesOf(checkout)
    .get('java.base')
    ?.roots.some((root) => files.isFile(path.join(root.path, 'java/lang/Object.java')));
  const jdk = lazyArchive(
    () => (home === undefined ? undefined : archiveAt(checkout, path.join(home, 'lib/ct.sym'))),
    (packageName) =>
      (hasSources ? generatedPackage : /^(?:javax?|jdk|com\.sun|org\.(?:w3c|xml|ietf))\./).test(packageName),
  );
  return { builds: configurations.map(({ folder }) => folder), frameworks, jdk };
}

function homeOf(program: string): string | undefined {
  const found = which.sync(program, { nothrow: true });
  return found === null ? undefined : path.resolve(realPathOf(found), '../..');
}
