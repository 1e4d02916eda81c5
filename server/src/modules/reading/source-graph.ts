import path from 'node:path';
import { type Checkout, derived } from '../../checkout/checkout';
import { modulesOf, packageFolders, type SourceModule } from '../../checkout/modules';
import { readHeader } from '../../java/header';
import { type Directives, readExtraDirectives, readModuleInfo } from '../../java/module-info';
import { detach } from '../../text/decode';
import { type ModuleDescriptor, ModuleGraph } from '../graph';

/** The modules that a checkout's module-info.java files declare, for all systems at once. */
export class SourceGraph extends ModuleGraph {
  /** False if the declarations name modules whose sources are absent, as in a sparse checkout. */
  readonly isComplete: boolean;

  constructor(
    private readonly checkout: Checkout,
    private readonly directives: ReadonlyMap<string, readonly Directives[]>,
  ) {
    super([...directives].map(([name, parts]) => descriptorOf(name, parts)));
    const all = [...directives.values()].flat();
    const friends = new Set(all.flatMap(({ exports }) => exports.flatMap(({ to }) => to)));
    // A whole JDK exports to a few modules that are built elsewhere.
    const absentFriends = [...friends].filter((name) => !directives.has(name));
    this.isComplete =
      directives.has('java.base') &&
      absentFriends.length <= friends.size / 4 &&
      this.modules.every(({ requires }) => requires.every((name) => directives.has(name)));
  }

  holderOf(packageName: string): string | undefined {
    return this.exporterOf(packageName) ?? holderOf(this.checkout, packageName);
  }

  exposedBy(packageName: string, className: string): readonly string[] {
    return exposedBy(this.checkout, `${packageName}/${className}`);
  }

  /** Whether a module has a package, counting one whose classes the build generates. */
  mayHold(name: string, packageName: string): boolean {
    const module = modulesOf(this.checkout).get(name);
    if (!module) return false;
    const declares = ({ exports, opens, provides }: Directives): boolean =>
      [...exports, ...opens].some((access) => access.name === packageName) ||
      provides.some((provided) =>
        provided.with.some((type) => type.replace(/\.[A-Z].*/, '') === packageName),
      );
    return (
      hasSources(this.checkout, module, packageName) ||
      (this.directives.get(name) ?? []).some(declares) ||
      makefilesOf(this.checkout, name).includes(`/${packageName.replaceAll('.', '/')}`)
    );
  }

  /** The packages of a module that lie beside a package, or beside the first of its parents that exists. */
  packagesNear(name: string, packageName: string): string[] {
    const module = modulesOf(this.checkout).get(name);
    const below = (parent: string, depth: number): string[] => {
      if (!module || depth === 0) return parent ? [parent] : [];
      const folders = packageFolders(this.checkout, module, parent);
      const children = folders.flatMap((folder) => [...this.checkout.files.list(folder)]);
      return children
        .filter(([, kind]) => kind === 'folder')
        .flatMap(([child]) => below(parent ? `${parent}.${child}` : child, depth - 1));
    };
    return below('', packageName.split('.').length).filter((each) => this.mayHold(name, each));
  }
}

export const sourceGraphOf = derived((checkout: Checkout): SourceGraph => {
  const directives = new Map<string, Directives[]>();
  for (const { name, infoFile, extraFiles } of modulesOf(checkout).values()) {
    const info = readModuleInfo(checkout.files.read(infoFile)?.text ?? '');
    const extras = extraFiles.map((file) => readExtraDirectives(checkout.files.read(file)?.text ?? ''));
    if (info) directives.set(name, [info, ...extras]);
  }
  return new SourceGraph(checkout, directives);
});

function descriptorOf(name: string, parts: readonly Directives[]): ModuleDescriptor {
  const provides = new Map<string, string[]>();
  for (const provided of parts.flatMap((part) => part.provides)) {
    provides.set(provided.name, [...(provides.get(provided.name) ?? []), ...provided.with]);
  }
  return {
    name,
    requires: parts.flatMap(({ requires }) =>
      requires.filter((each) => !each.static).map((each) => each.name),
    ),
    exports: parts.flatMap(({ exports }) =>
      exports.filter(({ to }) => to.length === 0).map((each) => each.name),
    ),
    uses: parts.flatMap(({ uses }) => uses.map((each) => each.name)),
    provides,
  };
}

function hasSources(checkout: Checkout, module: SourceModule, packageName: string): boolean {
  return packageFolders(checkout, module, packageName).some((folder) =>
    [...checkout.files.list(folder).values()].includes('file'),
  );
}

/** The modules with a folder for a package, found level by level, so that a test's own packages cost little. */
const modulesWithFolder: (checkout: Checkout, packageName: string) => readonly SourceModule[] = derived(
  (checkout: Checkout, packageName: string) => {
    const dot = packageName.lastIndexOf('.');
    const candidates =
      dot < 0 ? [...modulesOf(checkout).values()] : modulesWithFolder(checkout, packageName.slice(0, dot));
    return candidates.filter((module) => packageFolders(checkout, module, packageName).length > 0);
  },
);

const holderOf = derived(
  (checkout: Checkout, packageName: string): string | undefined =>
    modulesWithFolder(checkout, packageName).find((module) => hasSources(checkout, module, packageName))
      ?.name,
);

const exposedBy = derived((checkout: Checkout, key: string): readonly string[] => {
  const [packageName = '', className = ''] = key.split('/');
  const folders = modulesWithFolder(checkout, packageName).flatMap((module) =>
    packageFolders(checkout, module, packageName),
  );
  const texts = folders.flatMap(
    (folder) => checkout.files.read(path.join(folder, `${className}.java`))?.text ?? [],
  );
  return texts.flatMap((text) => {
    const signatures = /\binterface\s/.test(text)
      ? text
      : text.match(/\b(?:public|protected)\s[^;{=]*/g)?.join(' ');
    const words = new Set(signatures?.match(/\b[A-Z]\w*/g));
    return readHeader(text)
      .imports.filter(({ name, onDemand }) => onDemand || words.has(name.slice(name.lastIndexOf('.') + 1)))
      .map(({ name }) => name.replace(/\.[A-Z].*/, ''));
  });
});

/** The paths that a module's makefiles mention: they say where generated classes go. */
const makefilesOf = derived((checkout: Checkout, module: string): string => {
  const textsIn = (folder: string): string[] =>
    [...checkout.files.list(folder)].flatMap(([name, kind]) =>
      kind === 'folder'
        ? textsIn(path.join(folder, name))
        : (checkout.files.read(path.join(folder, name))?.text ?? []),
    );
  return detach(
    textsIn(checkout.resolve('make/modules', module))
      .join(' ')
      .match(/\/[\w/]+/g)
      ?.join(' ') ?? '',
  );
});
