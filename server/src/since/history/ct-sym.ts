import { UserError } from '../../core/errors';
import { listZip, readEntry, storedBytes, type ZipEntry } from '../../core/zip';
import { readClassFile } from './class-file';
import { lastOf, releasesNamed, type Releases } from './releases';
import { addTo, packageOf, type HistorySource, type StoredPackage } from './source';

interface ClassEntry {
  readonly entry: ZipEntry;
  readonly name: string;
  readonly releases: Releases;
  /** Up to JDK 11, classes were not filed by module. */
  readonly module: string | undefined;
}

/** `9AB/java.base/java/lang/String.sig` */
const entryName = /^([0-9A-Z]+)(?:-modules)?\/(?:([^/]+\.[^/]+)\/)?(.+)\.(?:sig|class)$/;

/** The lib/ct.sym of a JDK: a zip of stripped class files, each in a folder that names the releases that share it. */
export class CtSym implements HistorySource {
  readonly releases: Releases = 0;
  readonly ownRelease: number | undefined;
  private readonly packages = new Map<string, ClassEntry[]>();
  private readonly modules = new Map<string, ClassEntry[]>();
  private readonly exports = new Map<string, Map<string, Releases>>();

  constructor(private readonly zip: Buffer) {
    // Up to JDK 21, a JDK's own release is only a marker that sends javac to the running JDK.
    let marked: Releases = 0;
    for (const entry of listZip(zip)) {
      if (entry.name.endsWith('/system-modules')) marked |= releasesNamed(packageOf(entry.name));
      const [, digits = '', module, name = ''] = entryName.exec(entry.name) ?? [];
      const releases = releasesNamed(digits);
      if (releases === 0) continue;
      this.releases |= releases;
      if (name === 'module-info') addTo(this.modules, module ?? '', { entry, name, releases, module });
      else addTo(this.packages, packageOf(name), { entry, name, releases, module });
    }
    if (this.modules.size === 0)
      throw new UserError('It holds no modules, so it is no ct.sym of JDK 10 or later.');
    this.ownRelease = lastOf(this.releases | marked);
  }

  releasesOfModule(name: string): Releases {
    return (this.modules.get(name) ?? []).reduce((set, { releases }) => set | releases, 0);
  }

  releasesExporting(packageName: string): Releases {
    const holders = new Set(this.packages.get(packageName)?.map(({ module }) => module));
    return [...this.modules.keys()]
      .filter((module) => holders.has(module) || holders.has(undefined))
      .reduce((set, module) => set | (this.exportsOf(module).get(packageName) ?? 0), 0);
  }

  storedPackage(packageName: string): StoredPackage | undefined {
    const classes = this.packages.get(packageName);
    if (!classes) return undefined;
    return {
      content: [
        classes.map(({ entry }) => `${entry.name} ${entry.size}`).join('\n'),
        Buffer.concat(classes.map(({ entry }) => storedBytes(this.zip, entry))),
      ],
      read: () =>
        classes.map(({ entry, name, releases }) => ({
          name,
          releases,
          shape: readEntry(this.zip, entry, readClassFile),
        })),
    };
  }

  private exportsOf(module: string): Map<string, Releases> {
    let exports = this.exports.get(module);
    if (exports) return exports;
    exports = new Map();
    for (const { entry, releases } of this.modules.get(module) ?? []) {
      for (const name of readEntry(this.zip, entry, readClassFile).exports) {
        exports.set(name, (exports.get(name) ?? 0) | releases);
      }
    }
    this.exports.set(module, exports);
    return exports;
  }
}
