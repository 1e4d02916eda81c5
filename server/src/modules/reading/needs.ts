import path from 'node:path';
import { isWithin } from '../../core/paths';
import { actionsOf } from '../../jtreg/finder/actions';
import type { JtregTest } from '../../jtreg/finder/tests';
import { modulesIn, type Entry } from '../declaration';
import { isIncubator, type ModuleGraph } from '../graph';
import type { Origin, PackageUse, Usage } from './usage';

/** Something that a test uses and does not declare. */
export interface Need extends Origin {
  /**
   * - `export`: javac cannot see the package.
   * - `incubator`: javac cannot see the module.
   * - `api`, `service`: a full JDK has the module, and a smaller image may not.
   */
  readonly kind: 'export' | 'incubator' | 'api' | 'service';
  readonly module: string;
  /** The word for `@modules`. */
  readonly entry: string;
  /** The package, module, service or tool that is used. */
  readonly subject: string;
}

export function needsOf(
  graph: ModuleGraph,
  test: JtregTest,
  declared: readonly Entry[],
  usage: Usage,
): Need[] {
  const present = graph.closure(modulesIn(declared));
  const needs = new Map<string, Need>();
  const add = (
    { span, helper, compilation }: Origin,
    kind: Need['kind'],
    module: string,
    subject: string,
  ): void => {
    const entry = kind === 'export' ? `${module}/${subject}` : module;
    if (compilation === 'failing' || needs.has(entry)) return;
    needs.set(entry, { span, helper, compilation, kind, module, entry, subject });
  };
  const isExported = (module: string, packageName: string): boolean =>
    declared.some((entry) => entry.exports && entry.module === module && entry.packageName === packageName) ||
    hasArgument(test, `${module}/${packageName}=`, 'compile');

  for (const use of usage.packages) {
    const { module, packageName = module } = use;
    const mustCompile = use.compilation === 'plain';
    if (use.isInternal && mustCompile && !isExported(module, packageName)) {
      add(use, 'export', module, packageName);
    } else if (!present.has(module) && !isLibraryDiagnosis(test, use)) {
      const isHidden = mustCompile && isIncubator(module) && !hasArgument(test, module, 'compile');
      add(use, isHidden ? 'incubator' : 'api', module, packageName);
    }
  }
  // A test that limits the modules itself may be about the absence of a provider.
  for (const use of hasArgument(test, '--limit-modules') ? [] : usage.services) {
    const providers = graph.providersOf(use.service, use.tool);
    const [provider] = providers;
    if (provider && !providers.some((each) => present.has(each)))
      add(use, 'service', provider, use.tool ?? use.service);
  }
  // One entry is enough for a module and for all that it requires.
  const all = [...needs.values()];
  const isImplied = (need: Need): boolean =>
    all.some(
      (other) =>
        other !== need &&
        (need.helper !== undefined || other.helper === undefined) &&
        (other.module === need.module
          ? other.kind === 'export'
          : graph.closure([other.module]).has(need.module)),
    );
  return all.filter((need) => need.kind === 'export' || need.kind === 'incubator' || !isImplied(need));
}

/** Shared classes such as WhiteBox use the management API in a method or two, which hardly any test calls. */
function isLibraryDiagnosis({ document }: JtregTest, { helper, module }: PackageUse): boolean {
  const isManagement = module === 'java.management' || module === 'jdk.management';
  return isManagement && helper !== undefined && !isWithin(path.dirname(document.path), helper);
}

function hasArgument(test: JtregTest, text: string, actionType?: string): boolean {
  return actionsOf(test.description).some(
    ({ type, args }) =>
      type.text === (actionType ?? type.text) && args.some((word) => word.text.includes(text)),
  );
}

/** The modules that the JVM loads because of an option or a command, and the words that give that away. */
const loadedByJvm = new Map([
  ['java.instrument', /agent|premain/i],
  ['jdk.jfr', /FlightRecord|\bJFR\./],
]);

/** The entries that nothing which can be read uses. */
export function unusedOf(
  graph: ModuleGraph,
  test: JtregTest,
  declared: readonly Entry[],
  usage: Usage,
): Entry[] {
  const candidates = declared.filter(
    ({ module, packageName, opens, text }) =>
      graph.get(module) &&
      !opens &&
      text !== 'java.base' &&
      !usage.packages.some((use) =>
        packageName === undefined ? use.module === module : use.packageName === packageName,
      ),
  );
  if (usage.isOpaque || candidates.length === 0) return [];
  const mentioned = usage.mentions.flat();

  const used = new Set([
    'java.base',
    ...usage.packages.map(({ module }) => module),
    ...mentioned.flatMap((name) => graph.get(name)?.name ?? graph.exporterOf(name) ?? []),
  ]);
  const servesUsed = (name: string): boolean =>
    [...graph.closure(used)].some((user) =>
      graph.get(user)?.uses.some((service) => graph.get(name)?.provides.has(service)),
    );
  const isExposed = (packageName: string): boolean =>
    usage.internalClasses.some(
      (type) =>
        type.className === undefined ||
        graph.exposedBy(type.packageName, type.className).includes(packageName),
    );

  return candidates.filter((entry) => {
    const { module, packageName } = entry;
    if (packageName !== undefined) {
      const isInternal = graph.holderOf(packageName) === module && !graph.exporterOf(packageName);
      return isInternal && !mentioned.includes(packageName) && !isExposed(packageName);
    }
    // A module with no API, such as a tool's or an agent's, is used in ways that no source shows.
    if (used.has(module) || servesUsed(module) || graph.get(module)?.exports.length === 0) return false;
    if (loadedByJvm.get(module)?.test(test.document.text)) return false;
    if (graph.launchersOf(module).some((name) => test.document.text.includes(name))) return false;
    // If it brings in nothing, another listed module requires it.
    const brought = bringsIn(graph, declared, entry);
    return brought.length > 0 && !brought.some((name) => used.has(name));
  });
}

/** The modules that an image holds only for the sake of one entry. */
export function bringsIn(graph: ModuleGraph, declared: readonly Entry[], entry: Entry): string[] {
  const others = graph.closure(modulesIn(declared.filter((other) => other !== entry)));
  return [...graph.closure([entry.module])].filter((name) => !others.has(name));
}
