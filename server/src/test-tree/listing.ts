import path from 'node:path';
import { version } from '../../../package.json';
import type { Checkout } from '../checkout/checkout';
import { readDocument } from '../checkout/files';
import { cacheKey, readCache, writeCache } from '../core/cache';
import { messageOf } from '../core/errors';
import { isWithin } from '../core/paths';
import { testId } from '../core/test-id';
import { testsOfFile, testsOfScannedFile, type Unreadable } from '../jtreg/finder/list';
import { frameworkOf } from '../jtreg/finder/tests';
import { folderProperties, type FolderProperties } from '../jtreg/suite/properties/folder';
import { listed, type ListedTest } from './listed';
import { isFolder, readEntries, stampOf, type FileEntry, type FolderEntry } from './stamps';

/** Raise it when an entry's fields or their meaning change. */
const cacheFormat = '3';

interface Place {
  readonly path: string;
  readonly entry: FolderEntry;
  /** Undefined outside any suite. Only its root and its framework are sure to be this folder's own. */
  readonly properties: FolderProperties | undefined;
}

/**
 * The jtreg tests of a checkout, remembered across restarts. Each answer is checked against the time stamps of its
 * folders and files, so it is right even when no watcher reported a change.
 */
export class Listing {
  private readonly key: string;
  private stored: FolderEntry | undefined;
  private changed = false;
  private isSnapshot = false;
  /** A snapshot has read these folders, although no stamp can vouch for them later. */
  private readonly unstamped = new Set<FolderEntry>();

  constructor(
    private readonly checkout: Checkout,
    private readonly unreadable?: Unreadable,
  ) {
    this.key = cacheKey('tests', version, cacheFormat, checkout.root);
  }

  /** The ids of the tests in a file, or at any depth of a folder. */
  idsAt(place: string): string[] {
    const isFolder = this.checkout.files.isFolder(place);
    const ids: string[] = [];
    for (const [file, tests] of isFolder ? this.filesBelow(place) : [[place, this.testsOf(place)] as const]) {
      const name = this.checkout.relative(file);
      for (const test of tests) ids.push(testId(name, test));
    }
    return ids;
  }

  /** To read one file is cheaper than to check the folders above it. */
  testsOf(file: string): readonly ListedTest[] {
    return testsOfFile(this.checkout, file, this.unreadable).map(listed);
  }

  /** The files with tests at any depth of a folder, in name order. It reads no further than it is asked. */
  *filesBelow(folder: string): Generator<readonly [file: string, tests: readonly ListedTest[]], void> {
    const top = this.placeOf(folder);
    // One generator for each level would pass each file through all those above it.
    const open = top ? [{ place: top, rest: top.entry.entries.values() }] : [];
    for (let level = open.at(-1); level; level = open.at(-1)) {
      const { place } = level;
      const entry = level.rest.next().value;
      if (!entry) {
        open.pop();
      } else if (isFolder(entry)) {
        open.push({ place: this.enter(place, entry), rest: entry.entries.values() });
      } else if (place.properties) {
        const file = place.path + path.sep + entry.name;
        const tests = this.read(file, entry, place.properties);
        if (tests) yield [file, tests];
      }
    }
  }

  /** Writes what was learnt to the disk cache. */
  save(): void {
    if (this.changed) writeCache(this.key, Buffer.from(JSON.stringify(this.stored)));
    this.changed = false;
  }

  /**
   * For a listing that is used once: if there is no cache, it will look at each folder and file only one time.
   * Gives whether that is so.
   */
  startSnapshot(): boolean {
    return (this.isSnapshot = this.top().entries.length === 0);
  }

  /** The folders that lie so many levels below one. */
  foldersAt(folder: string, depth: number): string[] {
    if (depth === 0) return [folder];
    const below = this.placeOf(folder)?.entry.entries.filter(isFolder) ?? [];
    return below.flatMap(({ name }) => this.foldersAt(folder + path.sep + name, depth - 1));
  }

  /** Reads all below a folder, and gives what another thread's listing can adopt. */
  readAll(folder: string): FolderEntry | undefined {
    Array.from(this.filesBelow(folder));
    return this.placeOf(folder)?.entry;
  }

  adopt(folder: string, entry: FolderEntry): void {
    const own = this.placeOf(path.dirname(folder))?.entry.entries.find(({ name }) => name === entry.name);
    if (own && isFolder(own)) Object.assign(own, entry);
    this.changed = true;
  }

  private top(): FolderEntry {
    return (this.stored ??= JSON.parse(
      readCache(this.key)?.toString() ?? '{"name":"","entries":[]}',
    ) as FolderEntry);
  }

  private stampOf(file: string, entry: FileEntry | FolderEntry): number | undefined {
    return (this.isSnapshot ? entry.stamp : undefined) ?? stampOf(file);
  }

  private placeOf(folder: string): Place | undefined {
    const { root } = this.checkout;
    if (!isWithin(root, folder)) return undefined;
    let place = this.enter(undefined, this.top());
    for (const name of folder.slice(root.length).split(path.sep).filter(Boolean)) {
      const entry = place.entry.entries.find((each) => each.name === name);
      if (!entry || !isFolder(entry)) return undefined;
      place = this.enter(place, entry);
    }
    return place;
  }

  /** Brings a folder's list of entries up to date. */
  private enter(parent: Place | undefined, entry: FolderEntry): Place {
    const folder = parent ? parent.path + path.sep + entry.name : this.checkout.root;
    const stamp = this.stampOf(folder, entry);
    if ((stamp === undefined || stamp !== entry.stamp) && !this.unstamped.has(entry)) {
      try {
        readEntries(folder, entry, stamp);
      } catch (error) {
        Object.assign(entry, { stamp: undefined, entries: [] });
        this.unreadable?.(folder, messageOf(error));
      }
      this.changed ||= entry.stamp !== undefined;
      if (this.isSnapshot && entry.stamp === undefined) this.unstamped.add(entry);
    }
    const inherited = parent?.properties;
    const differs = mayChangeFramework(folder, entry, inherited);
    return { path: folder, entry, properties: differs ? folderProperties(this.checkout, folder) : inherited };
  }

  private read(
    file: string,
    entry: FileEntry,
    properties: FolderProperties,
  ): readonly ListedTest[] | undefined {
    let stamp = this.stampOf(file, entry);
    const inFramework = frameworkOf(properties) && true;
    if (stamp !== undefined && stamp === entry.stamp && inFramework === entry.inFramework) return entry.tests;
    const tests = testsOfScannedFile(this.checkout, file, properties, (...problem) => {
      stamp = undefined;
      this.unreadable?.(...problem);
    });
    entry.stamp = stamp;
    entry.inFramework = inFramework;
    entry.tests = tests.length > 0 ? tests.map(listed) : undefined;
    this.changed ||= stamp !== undefined;
    return entry.tests;
  }
}

/** To work out a folder's properties costs more than to list its tests, and few folders have a say in what is a test. */
function mayChangeFramework(
  folder: string,
  { properties }: FolderEntry,
  inherited: FolderProperties | undefined,
): boolean {
  if (properties === 'TEST.ROOT' || !inherited) return properties === 'TEST.ROOT';
  if (inherited.values.has('TestNG.dirs') || inherited.values.has('JUnit.dirs')) return true;
  if (!properties) return false;
  try {
    // An escape or a broken line can spell either word.
    return /TestNG|JUnit|\\u|\w\\/.test(readDocument(folder + path.sep + properties).text);
  } catch {
    return false;
  }
}
