import path from 'node:path';
import type { Checkout } from '../checkout/checkout';
import { listFolder, readDocument } from '../checkout/files';

/** A folder of build/ with a spec.gmk. Plain JSON. Paths other than `folder` are spelt as make sees them. */
export interface Configuration {
  readonly name: string;
  readonly folder: string;
  /** `release`, `fastdebug`, `slowdebug` or `optimized`. */
  readonly debugLevel: string;
  readonly variants: readonly string[];
  readonly make?: string;
  readonly jtregHome?: string;
  readonly hasGoogletest: boolean;
  readonly hasJmh: boolean;
  readonly hasJcov: boolean;
}

/** Read anew each time: nobody watches build/. */
export function configurationsOf(checkout: Checkout): Configuration[] {
  const build = checkout.resolve('build');
  return [...listFolder(build).keys()].flatMap((name) => {
    const folder = path.join(build, name);
    const spec = readSpec(path.join(folder, 'spec.gmk'));
    if (!spec) return [];
    const value = (variable: string): string => expand(spec, spec.get(variable) ?? '');
    return {
      name,
      folder,
      debugLevel: value('DEBUG_LEVEL') || 'release',
      variants: value('JVM_VARIANTS').match(/\S+/g) ?? ['server'],
      make: value('MAKE') || undefined,
      jtregHome: value('JT_HOME') || undefined,
      hasGoogletest: value('GTEST_FRAMEWORK_SRC') !== '',
      hasJmh: value('JMH_CORE_JAR') !== '',
      hasJcov: value('JCOV_HOME') !== '',
    };
  });
}

function readSpec(file: string): Map<string, string> | undefined {
  let text: string;
  try {
    text = readDocument(file).text;
  } catch {
    return undefined;
  }
  const spec = new Map<string, string>();
  const assignments = text.replace(/\\\r?\n/g, ' ').matchAll(/^(\w+)[ \t]*([:?]?)=([^#\r\n]*)/gm);
  for (const [, name = '', kind, value = ''] of assignments) {
    spec.set(name, ((kind === '?' ? (spec.get(name) ?? process.env[name]) : undefined) ?? value).trim());
  }
  return spec;
}

/** Fills in plain references, one level deep. What needs make's functions stays as it is. */
function expand(spec: ReadonlyMap<string, string>, value: string): string {
  return value.replace(/\$\((\w+)\)/g, (_, name: string) => spec.get(name) ?? process.env[name] ?? '');
}
