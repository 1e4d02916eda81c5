import path from 'node:path';
import { derived, type Checkout } from '../../checkout/checkout';
import { modulesOf, packageFolders, type SourceModule, type SourceRoot } from '../../checkout/modules';
import { detach } from '../../core/decode';
import { span } from '../../core/span';
import { accessOf } from '../../java/model/classes';
import { directivesOf } from '../../java/model/modules';
import { simpleNameIn } from '../../java/syntax/annotations';
import { readBodyFacts } from '../../java/syntax/body-facts';
import { headerOf } from '../../java/syntax/header';
import type { Directives } from '../../java/syntax/module-info';
import type { Declaration } from '../../java/syntax/declaration';
import { typesOf } from '../../java/syntax/outline';
import { ModuleGraph, type ModuleDescriptor } from '../graph';

/** The modules that a checkout's module-info.java files declare, for all systems at once. */
export class SourceGraph extends ModuleGraph {
  /** False if the declarations name modules whose sources are absent, as in a sparse checkout. */
  readonly isComplete: boolean;
  private readonly mentioned: ReadonlySet<string>;

  constructor(
    private readonly checkout: Checkout,
    private readonly directives: ReadonlyMap<string, readonly Directives[]>,
  ) {
    super([...directives].map(([name, parts]) => descriptorOf(name, parts)));
    const all = [...directives.values()].flat();
    const friends = new Set(all.flatMap(({ exports }) => exports.flatMap(({ to }) => to)));
    this.mentioned = new Set([...friends, ...this.modules.flatMap(({ requires }) => requires)]);
    // A whole JDK exports to a few modules that are built elsewhere.
    const absentFriends = [...friends].filter((name) => !directives.has(name));
    this.isComplete =
      directives.has('java.base') &&
      absentFriends.length <= friends.size / 4 &&
      this.modules.every(({ requires }) => requires.every((name) => directives.has(name)));
  }

  /** Whether some module requires this one, or exports to it. */
  isMentioned(name: string): boolean {
    return this.mentioned.has(name);
  }

  holderOf(packageName: string): string | undefined {
    return this.exporterOf(packageName) ?? holderOf(this.checkout, packageName);
  }

  exposedBy(packageName: string, className: string): readonly string[] {
    return exposedBy(this.checkout, `${packageName}/${className}`);
  }

  launchersOf(module: string): readonly string[] {
    return launchersOf(this.checkout, module);
  }

  /** Whether a module has a package, counting one whose classes the build generates. */
  mayHold(name: string, packageName: string): boolean {
    const module = sourceModulesOf(this.checkout).get(name);
    if (!module) return false;
    const declares = ({ exports, opens, provides }: Directives): boolean =>
      [...exports, ...opens].some((access) => access.name === packageName) ||
      provides.some((provided) =>
        provided.with.some((type) => type.replace(/\.[A-Z].*/, '') === packageName),
      );
    return (
      hasSources(this.checkout, module, packageName) ||
      (this.directives.get(name) ?? []).some(declares) ||
      makefilesOf(this.checkout, name).includes(`/${packageName.replaceAll('.', '/')}`) ||
      // Nothing but the module's declaration is checked out.
      this.packagesOf(name).length === 0
    );
  }

  /** The packages of a module that have sources. */
  packagesOf(name: string): readonly string[] {
    return packagesOf(this.checkout, name);
  }
}

export const sourceGraphOf = derived((checkout: Checkout): SourceGraph => {
  const all = [...modulesOf(checkout).keys()].map((name) => [name, directivesOf(checkout, name)] as const);
  const directives = new Map(all.filter(([, parts]) => parts.length > 0));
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

/** In older releases, the packages of jdk.internal.vm.ci start in `classes/PROJECT/src`. */
export const sourceModulesOf = derived((checkout: Checkout): ReadonlyMap<string, SourceModule> => {
  const withProjects = (root: SourceRoot): SourceRoot[] => [
    root,
    ...[...checkout.files.list(root.path)]
      .filter(([name, kind]) => kind === 'folder' && name.includes('.'))
      .map(([name]) => ({ ...root, path: path.join(root.path, name, 'src') })),
  ];
  return new Map(
    [...modulesOf(checkout)].map(([name, module]) => [
      name,
      { ...module, roots: module.roots.flatMap(withProjects) },
    ]),
  );
});

function hasSources(checkout: Checkout, module: SourceModule, packageName: string): boolean {
  return packageFolders(checkout, module, packageName).some((folder) =>
    [...checkout.files.list(folder).values()].includes('file'),
  );
}

/** The largest module of JDK 21 has under 500 folders. This also ends a loop of links. */
const maxFolders = 5000;

const packagesOf = derived((checkout: Checkout, name: string): readonly string[] => {
  const packages = new Set<string>();
  const roots = sourceModulesOf(checkout).get(name)?.roots ?? [];
  const folders = roots.map((root) => ({ folder: root.path, prefix: '' }));
  for (const { folder, prefix } of folders) {
    for (const [child, kind] of checkout.files.list(folder)) {
      if (kind === 'file') {
        if (prefix && /\.(?:java|template|properties)$/.test(child)) packages.add(prefix.slice(0, -1));
      } else if (/^[\w$]+$/.test(child) && folders.length < maxFolders) {
        folders.push({ folder: folder + path.sep + child, prefix: `${prefix}${child}.` });
      }
    }
  }
  return [...packages].sort();
});

/** The modules with a folder for a package, found level by level, so that a test's own packages cost little. */
const modulesWithFolder: (checkout: Checkout, packageName: string) => readonly SourceModule[] = derived(
  (checkout: Checkout, packageName: string) => {
    const dot = packageName.lastIndexOf('.');
    const candidates =
      dot < 0
        ? [...sourceModulesOf(checkout).values()]
        : modulesWithFolder(checkout, packageName.slice(0, dot));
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
  const documents = folders.flatMap(
    (folder) => checkout.files.read(path.join(folder, `${className}.java`)) ?? [],
  );
  return documents.flatMap((document) => {
    const heads = exposedHeads(typesOf(document), undefined).join(' ');
    const { simpleNames } = readBodyFacts(heads, span(0, heads.length));
    return headerOf(document)
      .imports.filter(({ name, onDemand }) => onDemand || simpleNames.has(simpleNameIn(name)))
      .map(({ name }) => name.replace(/\.[A-Z].*/, ''));
  });
});

/** The heads of the declarations that code of another package can use. */
function exposedHeads(declarations: readonly Declaration[], outer: Declaration | undefined): string[] {
  return declarations.flatMap((each) => [
    ...(['public', 'protected'].includes(accessOf(each, outer)) ? [each.head] : []),
    ...exposedHeads(each.members, each),
  ]);
}

const launchersOf = derived((checkout: Checkout, module: string): readonly string[] => {
  const makefile =
    checkout.files.read(checkout.resolveInOpenJdk('make/modules', module, 'Launcher.gmk'))?.text ?? '';
  return [...makefile.matchAll(/SetupBuildLauncher,\s*(\w+)/g)].map(([, name = '']) => name);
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
    textsIn(checkout.resolveInOpenJdk('make/modules', module))
      .join(' ')
      .match(/\/[\w/]+/g)
      ?.join(' ') ?? '',
  );
});
