import type { Checkout } from '../../checkout/checkout';
import { actionsOf } from '../../jtreg/finder/actions';
import type { JtregTest } from '../../jtreg/finder/tests';
import { span, type Span } from '../../text/span';
import type { ModuleGraph } from '../graph';
import { type Build, buildsOf, type Compilation } from './builds';
import { mentionsIn, type ServiceUse, type TypeReference } from './references';
import { classesIn, type Unit, unitOfDocument, unitOfFile } from './units';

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
  const { builds, sourcePath, isOpaque } = buildsOf(checkout, test);
  const args = actionsOf(test.description).flatMap((action) => action.args.map(({ text }) => text));
  const packages = new Map<string, PackageUse>();
  const services: (ServiceUse & Origin)[] = [];
  const internalClasses: TypeReference[] = [];
  const mentions: (readonly string[])[] = [mentionsIn(args.join(' '))];

  // A file is compiled once, by the first action that names it, else along with a file that refers to it.
  const reached = new Map<string, Build>();
  const reach = (build: Build): void => {
    if (!reached.has(build.file) && reached.size < maxHelpers) reached.set(build.file, build);
  };
  builds.forEach(reach);

  const read = (unit: Unit, build: Build): void => {
    const helper = build.file === test.document.path ? undefined : build.file;
    const originOf = (place: Span): Origin => ({
      span: helper ? build.span : place,
      helper,
      compilation: build.compilation,
    });
    const follow = (file: string, place: Span): void => {
      if (!reached.has(file))
        reach({ file, compilation: build.compilation, span: helper ? build.span : place });
    };
    const use = (module: string, packageName: string | undefined, isInternal: boolean, place: Span): void => {
      const key = packageName ?? `module ${module}`;
      const known = packages.get(key);
      if (known && weightOf(known) >= weightOf(originOf(place))) return;
      packages.set(key, { ...originOf(place), module, packageName, isInternal });
    };
    const followNames = (classes: ReadonlyMap<string, string>): void => {
      for (const [name, start] of classes.size > 0 ? unit.simpleNames : []) {
        const file = classes.get(name);
        if (file !== undefined) follow(file, span(start, start + name.length));
      }
    };
    /** Whether the source path has the type. */
    const followType = ({ packageName, className, span: place }: TypeReference): boolean => {
      const found = sourcePath
        .map((root) => classesIn(checkout, root, packageName))
        .filter(({ size }) => size > 0);
      if (className === undefined) found.forEach(followNames);
      const file = className && found.find((classes) => classes.has(className))?.get(className);
      if (file) follow(file, place);
      return className === undefined ? found.length > 0 : file !== undefined;
    };

    for (const [file, place] of unit.neighbours) follow(file, place);
    if (!helper || unit.packageName === '') {
      for (const root of sourcePath) followNames(classesIn(checkout, root, unit.packageName));
    }
    for (const type of unit.types) {
      const exporter = graph.exporterOf(type.packageName);
      if (exporter === 'java.base' || (!exporter && followType(type))) continue;
      const holder = exporter ?? graph.holderOf(type.packageName);
      if (holder) use(holder, type.packageName, !exporter, type.span);
      if (holder && !exporter) internalClasses.push(type);
    }
    for (const { name, span: place } of unit.modules) if (graph.get(name)) use(name, undefined, false, place);
    for (const service of unit.services) services.push({ ...service, ...originOf(service.span) });
    mentions.push(unit.mentions);
  };

  for (const build of reached.values()) {
    const unit =
      build.file === test.document.path
        ? unitOfDocument(checkout, test.document)
        : unitOfFile(checkout, build.file);
    if (unit) read(unit, build);
  }
  return {
    packages: [...packages.values()].sort((a, b) => weightOf(b) - weightOf(a)),
    services: services.sort((a, b) => weightOf(b) - weightOf(a)),
    internalClasses,
    mentions,
    isOpaque: isOpaque || reached.size >= maxHelpers,
  };
}

/** Of several uses, the one to report is one that must compile, and that the user can see. */
function weightOf({ compilation, helper }: Origin): number {
  return (compilation === 'plain' ? 4 : compilation === 'exempt' ? 2 : 0) + (helper ? 0 : 1);
}
