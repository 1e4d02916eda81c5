import { derived, type Checkout } from '../../checkout/checkout';
import type { Gtest } from '../../gtest/discovery';
import { falseOperandsOf } from '../../gtest/preprocessor-condition';
import { platformNamed } from '../../java/model/source-path';
import type { Configuration } from '../../make/configurations';
import { makefileText } from '../../make/dialect';

/** What the build does about one JVM feature. */
interface FeatureRule {
  /** Without the feature, it leaves out each source whose path holds one of these. */
  readonly patterns: readonly string[];
  /** These macros are 1 with the feature, and 0 without. */
  readonly switches: readonly string[];
  /** These macros are defined only with the feature. */
  readonly marks: readonly string[];
}

const systemMacros: Readonly<Record<string, readonly string[]>> = {
  linux: ['LINUX', '__linux__'],
  macosx: ['__APPLE__'],
  windows: ['_WINDOWS', '_WIN32'],
  aix: ['AIX', '_AIX'],
};

const processorMacros: Readonly<Record<string, RegExp>> = {
  X86: /^x86/,
  AMD64: /^x86_64$/,
  IA32: /^x86$/,
  AARCH64: /^aarch64$/,
  ARM: /^arm$/,
  PPC: /^ppc/,
  PPC64: /^ppc64/,
  S390: /^s390/,
  RISCV: /^riscv/,
  _LP64: /64|^s390x$|^sparcv9$/,
};

/** Tells which gtests a configuration does not compile, as far as its spec.gmk and the makefiles make that sure. */
export class HotSpotBuild {
  private readonly features: readonly string[] | undefined;

  /** With no variant named, the configuration must have just one. */
  constructor(
    private readonly checkout: Checkout,
    private readonly configuration: Configuration | undefined,
    variant: string,
  ) {
    const [only = '', other] = configuration?.variants ?? [];
    this.features = configuration?.features[variant || (other ? '' : only)];
  }

  whyAbsent({ path: file, condition }: Gtest): string | undefined {
    const source = `/${this.checkout.relative(file)}`;
    for (const [feature, { patterns }] of featureRulesOf(this.checkout)) {
      if (this.features?.includes(feature) === false && patterns.some((pattern) => source.includes(pattern)))
        return `The configuration ${this.configuration?.name} lacks the JVM feature ${feature}.`;
    }
    const unmet = falseOperandsOf(condition ?? '', (name) => this.valueOf(name));
    return unmet.length > 0
      ? `This build does not have it: it stands under #if ${unmet.join(' && ')}`
      : undefined;
  }

  private valueOf(macro: string): number | false | undefined {
    const { configuration, features } = this;
    const defined = (holds: boolean): number | false => holds && 1;
    if (Object.values(systemMacros).flat().includes(macro)) {
      // On Windows, make may build for Linux under WSL.
      const system =
        configuration?.os ?? (process.platform === 'win32' ? undefined : platformNamed(process.platform));
      return system === undefined ? undefined : defined(systemMacros[system]?.includes(macro) === true);
    }
    if (!configuration) return undefined;
    if (macro === 'PRODUCT') return defined(configuration.debugLevel === 'release');
    if (macro === 'ASSERT') return defined(configuration.debugLevel.endsWith('debug'));
    if (Object.hasOwn(processorMacros, macro) && configuration.cpu && features?.includes('zero') === false)
      return defined(processorMacros[macro]?.test(configuration.cpu) === true);
    for (const [feature, { switches, marks }] of features ? featureRulesOf(this.checkout) : []) {
      if (switches.includes(macro)) return Number(features?.includes(feature));
      if (marks.includes(macro)) return defined(features?.includes(feature) === true);
    }
    return undefined;
  }
}

const featureRulesOf = derived((checkout: Checkout): ReadonlyMap<string, FeatureRule> => {
  const blocks = makefileText(checkout, 'make/hotspot/lib/JvmFeatures.gmk').matchAll(
    /^(ifn?eq) \(\$\(call check-jvm-feature, ([\w-]+)\), true\)$(.*?)^endif/gms,
  );
  return new Map(
    [...blocks].map(([, test, feature = '', body = '']) => {
      const [first = '', second = ''] = body.split(/^else$/m);
      const [present, absent] = test === 'ifeq' ? [first, second] : [second, first];
      const listed = (variable: string): string[] =>
        [...absent.matchAll(new RegExp(`^ {2}${variable} \\+=(.*)`, 'gm'))].flatMap(
          ([, words = '']) => words.match(/\S+/g) ?? [],
        );
      const macros = (text: string, value: string): string[] =>
        [...text.matchAll(new RegExp(`-D(\\w+)${value}(?=\\s)`, 'g'))].map(([, name = '']) => name);
      const patterns = [
        ...listed('JVM_EXCLUDE_PATTERNS'),
        ...listed('JVM_EXCLUDES').map((folder) => `/gtest/${folder}/`),
      ];
      return [feature, { patterns, switches: macros(absent, '=0'), marks: macros(present, '') }];
    }),
  );
});
