import fs from 'node:fs/promises';
import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { walk } from '../../checkout/walk';
import { paced } from '../../core/slices';
import { firstExisting } from '../disk';
import type { SourceLocation } from '../events';
import type { NativeFrame } from './hs-err';

/** A compiler's name for a source is absolute, or from the checkout's root, or that of another machine. */
export async function nativeLocation(
  { root, local }: { readonly root: string; readonly local: (file: string) => string },
  file: string | undefined,
  line: number,
): Promise<SourceLocation | undefined> {
  if (file === undefined) return undefined;
  const slashed = `/${file.replaceAll('\\', '/')}`;
  const tails = [...slashed.matchAll(/\/(?=(?:src|test|make)\/)/g)].map(({ index }) =>
    path.join(root, slashed.slice(index)),
  );
  const found = await firstExisting([...tails, path.resolve(root, local(file))]);
  return found === undefined ? undefined : { path: found, line };
}

/** These folders of the sources hold what only one system or processor has. */
const systems = /^(?:aix|bsd|linux|macosx|posix|unix|windows)$/;

/** Finds the file of a native frame, for which an hs_err file gives no folder. */
export class NativeSources {
  private readonly listings = new Map<string, ReadonlyMap<string, readonly string[]>>();
  private readonly ownSystems: readonly string[];

  /** `testFolders` hold the test's own native sources. */
  constructor(
    private readonly checkout: Checkout,
    private readonly testFolders: readonly string[],
    hsErr: string,
  ) {
    const system = /^# Java VM: .*\b(aix|bsd|linux|windows)-\w+\)/m.exec(hsErr)?.[1] ?? 'linux';
    this.ownSystems =
      system === 'windows' ? [system] : [system, 'posix', 'unix', ...(system === 'bsd' ? ['macosx'] : [])];
  }

  /** Of several files of one name, it takes the one of the crashed system that has the function, or none. */
  async locationOf({ library, name, source }: NativeFrame): Promise<SourceLocation | undefined> {
    if (!source) return undefined;
    const named: string[] = [];
    for (const folder of this.foldersOf(library))
      named.push(...((await this.listingOf(folder)).get(source.file) ?? []));
    let files = named.filter((file) => this.isOfCrashedSystem(file));
    const word = /([\w~]+)(?:<.*>)?(?:\(.*)?$/.exec(name.replace(/\(.*/s, ''))?.[1] ?? '';
    if (files.length > 1) {
      const texts = await Promise.all(files.map((file) => fs.readFile(file, 'latin1').catch(() => '')));
      // A gtest's function is called TestBody, and a macro makes its class of the suite's name.
      const clue = word === 'TestBody' ? (name.split('_', 1)[0] ?? '') : word;
      files = files.filter((_, at) => texts[at]?.includes(clue));
    }
    return files.length === 1 && files[0] ? { path: files[0], line: source.line } : undefined;
  }

  private isOfCrashedSystem(file: string): boolean {
    const folders = this.checkout.relative(file).split('/');
    return folders.every((folder) => !systems.test(folder) || this.ownSystems.includes(folder));
  }

  private foldersOf(library: string): string[] {
    const { checkout } = this;
    const stem = library.replace(/^lib|\.(?:so|dylib|dll|exe)$/g, '');
    const sources = checkout.resolveInOpenJdk('src');
    if (stem === 'jvm' || stem === 'gtestLauncher')
      return [path.join(sources, 'hotspot'), ...this.testFolders];
    const below = (folder: string): string[] =>
      [...checkout.files.list(folder).keys()].map((each) => path.join(folder, each));
    const ofJdk = below(sources)
      .flatMap(below)
      .map((folder) => path.join(folder, 'native', `lib${stem}`))
      .filter((folder) => checkout.files.isFolder(folder));
    return ofJdk.length > 0 ? ofJdk : [...this.testFolders];
  }

  private async listingOf(folder: string): Promise<ReadonlyMap<string, readonly string[]>> {
    const known = this.listings.get(folder);
    if (known) return known;
    const listing = new Map<string, string[]>();
    for await (const file of paced(walk(folder))) {
      const name = path.basename(file);
      listing.set(name, [...(listing.get(name) ?? []), file]);
    }
    this.listings.set(folder, listing);
    return listing;
  }
}
