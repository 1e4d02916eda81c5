import type { Checkout } from '../../checkout/checkout';
import type { Document } from '../../core/document';
import { span, type Span } from '../../core/span';
import { SourcePath } from '../../java/model/source-path';
import type { TypeReference } from '../../java/syntax/body-facts';
import { headerOf } from '../../java/syntax/header';
import { actionsOf } from '../../jtreg/finder/actions';
import type { JtregTest } from '../../jtreg/finder/tests';
import type { ModuleGraph } from '../graph';
import { buildsOf, type Build, type Compilation } from './builds';
import { mentionsIn, type ServiceUse } from './references';
import { helperOnDisk, unitOfDocument, type Unit } from './units';

/** Where a test comes to use something. */
export interface Origin {
  /** In the test's own file: the use itself, or the name that leads to the helper. */
  readonly span: Span;
  /** The file that has the use, if it is not the test's own. */
  readonly helper: string | undefined;
  readonly compilation: Compilation;
}

export interface PackageUse extends Origin {
  readonly module: string;
  /** Absent for `import module`. */
  readonly packageName: string | undefined;
  readonly isInternal: boolean;
}

/** What a test, with all that it builds, takes from the JDK. */
export interface Usage {
  /** The first use of each package; the test's own come first. */
  readonly packages: readonly PackageUse[];
  readonly services: readonly (ServiceUse & Origin)[];
  /** The classes that it names in packages which are not exported. */
  readonly internalClasses: readonly TypeReference[];
  /** The dotted names in its strings and in the arguments of its actions. */
  readonly mentions: readonly (readonly string[])[];
  /** Whether it may use more than can be read. */
  readonly isOpaque: boolean;
}

/** The largest test of JDK 21 reaches a few thousand. */
const maxHelpers = 20_000;

export function usageOf(checkout: Checkout, graph: ModuleGraph, test: JtregTest): Usage {
  return usagesIn(checkout, graph, test.document)(test);
}

/** Gives the usage of any test of one file. Tests that build the same sources share one walk through the helpers. */
export function usagesIn(
  checkout: Checkout,
  graph: ModuleGraph,
  document: Document,
): (test: JtregTest) => Usage {
  const walks = new Map<string, { builds: readonly Build[]; usage: Usage }>();
  let own: Unit | undefined;
  return (test) => {
    const { builds, sourcePath, isOpaque } = buildsOf(checkout, test);
    const named = builds.map(({ file, compilation, span: { start, end } }) => [
      file,
      compilation,
      document.text.slice(start, end),
    ]);
    const key = [sourcePath, ...named].join('\0');
    const walk = walks.get(key) ?? {
      builds,
      usage: new UsageReader(
        checkout,
        graph,
        document,
        new SourcePath(checkout, { folders: sourcePath }),
      ).read(builds, (own ??= unitOfDocument(checkout, document))),
    };
    walks.set(key, walk);
    const places = new Map(walk.builds.map(({ span: place }, at) => [place, builds[at]?.span]));
    const here = <T extends Origin>(use: T): T => {
      const place = places.get(use.span) ?? use.span;
      return place === use.span ? use : { ...use, span: place };
    };
    const { packages, services, internalClasses, mentions } = walk.usage;
    const args = actionsOf(test.description).flatMap((action) => action.args.map(({ text }) => text));
    return {
      packages: packages.map(here),
      services: services.map(here),
      internalClasses,
      mentions: [mentionsIn(args.join(' ')), ...mentions],
      isOpaque: isOpaque || walk.usage.isOpaque,
    };
  };
}

/** Follows a test into the sources that javac would compile for it. */
class UsageReader {
  /** A file is compiled once, by the first action that names it, else along with a file that refers to it. */
  private readonly reached = new Map<string, Origin>();
  private readonly packages = new Map<string, PackageUse>();
  private readonly services: (ServiceUse & Origin)[] = [];
  private readonly internalClasses: TypeReference[] = [];
  private readonly onSourcePath = new Map<string, ReadonlyMap<string, string>[]>();

  constructor(
    private readonly checkout: Checkout,
    private readonly graph: ModuleGraph,
    private readonly document: Document,
    private readonly sourcePath: SourcePath,
  ) {}

  read(builds: readonly Build[], own: Unit): Usage {
    const { checkout, document, reached } = this;
    const mentions: (readonly string[])[] = [];
    for (const { file, compilation, span: place } of builds) this.reach(file, compilation, place);
    for (const origin of reached.values()) {
      const unit = origin.helper ? helperOnDisk(checkout, origin.helper) : own;
      if (!unit) continue;
      this.readUnit(unit, origin);
      if (unit.mentions.length > 0) mentions.push(unit.mentions);
    }
    // Code that no action builds is compiled or launched by the test itself.
    const hasLooseCode = !reached.has(document.path) && headerOf(document).imports.length > 0;
    const heaviestFirst = (a: Origin, b: Origin): number => weightOf(b) - weightOf(a);
    return {
      packages: [...this.packages.values()].sort(heaviestFirst),
      services: this.services.sort(heaviestFirst),
      internalClasses: this.internalClasses,
      mentions,
      isOpaque: hasLooseCode || reached.size >= maxHelpers,
    };
  }

  private reach(file: string, compilation: Compilation, place: Span): void {
    if (this.reached.has(file) || this.reached.size >= maxHelpers) return;
    const helper = file === this.document.path ? undefined : file;
    this.reached.set(file, { span: place, helper, compilation });
  }

  private follow(file: string, from: Origin, place: Span): void {
    this.reach(file, from.compilation, from.helper ? from.span : place);
  }

  private readUnit(unit: Unit, from: Origin): void {
    const { graph } = this;
    unit.neighbours.forEach((place, file) => this.follow(file, from, place));
    if (!from.helper || unit.packageName === '') this.followNames(unit, from, unit.packageName);
    for (const type of unit.types) {
      const exporter = graph.exporterOf(type.packageName);
      if (exporter === 'java.base' || (!exporter && this.followType(unit, from, type))) continue;
      const holder = exporter ?? graph.holderOf(type.packageName);
      if (holder) this.use(from, type.span, holder, type.packageName, !exporter);
      if (holder && !exporter) this.internalClasses.push(type);
    }
    for (const { name, span: place } of unit.modules)
      if (graph.get(name)) this.use(from, place, name, undefined, false);
    for (const service of unit.services) {
      this.services.push({ ...service, ...from, span: from.helper ? from.span : service.span });
    }
  }

  private use(
    from: Origin,
    place: Span,
    module: string,
    packageName: string | undefined,
    isInternal: boolean,
  ): void {
    const key = packageName ?? `module ${module}`;
    const known = this.packages.get(key);
    if (known && weightOf(known) >= weightOf(from)) return;
    const { helper, compilation } = from;
    this.packages.set(key, {
      span: helper ? from.span : place,
      helper,
      compilation,
      module,
      packageName,
      isInternal,
    });
  }

  /** Gives whether the source path has the type. */
  private followType(
    unit: Unit,
    from: Origin,
    { packageName, className, span: place }: TypeReference,
  ): boolean {
    const found = this.classesOf(packageName);
    if (className === undefined) {
      this.followNames(unit, from, packageName);
      return found.length > 0;
    }
    const file = found.find((classes) => classes.has(className))?.get(className);
    if (file !== undefined) this.follow(file, from, place);
    return file !== undefined;
  }

  private followNames({ simpleNames }: Unit, from: Origin, packageName: string): void {
    const found = this.classesOf(packageName);
    if (found.length === 0) return;
    simpleNames.forEach((start, name) => {
      const file = found.find((classes) => classes.has(name))?.get(name);
      if (file !== undefined) this.follow(file, from, span(start, start + name.length));
    });
  }

  /** A package's classes, for each folder of the source path that has some. */
  private classesOf(packageName: string): ReadonlyMap<string, string>[] {
    let found = this.onSourcePath.get(packageName);
    if (!found) this.onSourcePath.set(packageName, (found = this.sourcePath.packageInFolders(packageName)));
    return found;
  }
}

/** Of several uses, the one to report is one that must compile, and that the user can see. */
function weightOf({ compilation, helper }: Origin): number {
  return (compilation === 'plain' ? 4 : compilation === 'exempt' ? 2 : 0) + (helper ? 0 : 1);
}
