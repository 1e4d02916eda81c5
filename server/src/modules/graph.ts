/** What a module's declaration says. */
export interface ModuleDescriptor {
  readonly name: string;
  /** Without the `static` ones, which an image need not hold. */
  readonly requires: readonly string[];
  /** The packages that it exports to every module. */
  readonly exports: readonly string[];
  readonly uses: readonly string[];
  /** The classes that provide each service. */
  readonly provides: ReadonlyMap<string, readonly string[]>;
}

export function isIncubator(module: string): boolean {
  return module.startsWith('jdk.incubator.');
}

/** The modules of a JDK: those of a checkout's sources, or those of an image. */
export abstract class ModuleGraph {
  private readonly byName: ReadonlyMap<string, ModuleDescriptor>;
  private readonly exporters = new Map<string, string>();

  constructor(readonly modules: readonly ModuleDescriptor[]) {
    this.byName = new Map(modules.map((module) => [module.name, module]));
    for (const { name, exports } of modules)
      for (const exported of exports) this.exporters.set(exported, name);
  }

  /** The module that holds a package, exported or not. */
  abstract holderOf(packageName: string): string | undefined;

  /** The packages whose types a class hands out, which a caller may need without ever naming them. */
  abstract exposedBy(packageName: string, className: string): readonly string[];

  /** The commands that a module puts into `bin`. */
  abstract launchersOf(module: string): readonly string[];

  get(name: string): ModuleDescriptor | undefined {
    return this.byName.get(name);
  }

  exporterOf(packageName: string): string | undefined {
    return this.exporters.get(packageName);
  }

  /** The smallest image that holds these modules. Each module comes after those that it requires. */
  closure(names: Iterable<string>): Set<string> {
    const entered = new Set<string>();
    const closure = new Set<string>();
    const visit = (name: string): void => {
      const module = this.byName.get(name);
      if (!module || entered.has(name)) return;
      entered.add(name);
      module.requires.forEach(visit);
      closure.add(name);
    };
    ['java.base', ...names].forEach(visit);
    return closure;
  }

  /** These modules without the ones that another of them requires. */
  roots(names: Iterable<string>): string[] {
    const all = [...new Set(names)];
    const implied = this.closure(all.flatMap((name) => this.get(name)?.requires ?? []));
    return all.filter((name) => !implied.has(name)).sort();
  }

  /** The modules that provide a service; with `tool`, through a class that is named after that tool. */
  providersOf(service: string, tool?: string): string[] {
    const fits = (provider: string): boolean =>
      tool === undefined || provider.toLowerCase().endsWith(`.${tool}toolprovider`);
    return this.modules.filter(({ provides }) => provides.get(service)?.some(fits)).map(({ name }) => name);
  }
}
