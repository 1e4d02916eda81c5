import path from 'node:path';

interface Entry {
  value: unknown;
  readonly forget: () => void;
  /** The sets that hold this entry, so that it can leave them when it is forgotten. */
  readonly memberOf: Dependents[];
  /** The entries that were computed from this one. */
  readonly users: Dependents;
}

/** These are the entries that were computed from a path, or from another entry. */
class Dependents extends Set<Entry> {
  source: string | Entry | undefined;
}

/** While `pathsReadBy` runs, this has what was asked for outside any remembered computation. */
let asked: Set<string | Entry> | undefined;

/** Gives all paths that some work depends on, also through values that were remembered before. One runs at a time. */
export async function pathsReadBy(work: () => Promise<void>): Promise<string[]> {
  const reached = (asked = new Set());
  await work().finally(() => (asked = undefined));
  const paths: string[] = [];
  for (const each of reached) {
    if (typeof each === 'string') paths.push(each);
    else for (const { source } of each.memberOf) if (source) reached.add(source);
  }
  return paths;
}

/**
 * Remembers values computed from files. It notes which paths, and which other values, each computation read,
 * and forgets exactly those values that a change can affect.
 */
export class Memory {
  private readonly tables = new Map<object, Map<string, Entry>>();
  private readonly readers = new Map<string, Dependents>();
  private current: Entry | undefined;

  recall<T>(owner: object, key: string, compute: () => T): T {
    const entry = this.tables.get(owner)?.get(key);
    if (!entry) return this.remember(owner, key, compute);
    this.join(entry.users);
    return entry.value as T;
  }

  private remember<T>(owner: object, key: string, compute: () => T): T {
    const table = this.tables.get(owner) ?? new Map<string, Entry>();
    this.tables.set(owner, table);
    const entry: Entry = {
      value: undefined,
      forget: () => table.delete(key),
      memberOf: [],
      users: new Dependents(),
    };
    entry.users.source = entry;
    this.join(entry.users);
    const outer = this.current;
    this.current = entry;
    try {
      entry.value = compute();
    } finally {
      this.current = outer;
    }
    table.set(key, entry);
    return entry.value as T;
  }

  /** A value, if it is remembered. */
  peek<T>(owner: object, key: string): T | undefined {
    return this.tables.get(owner)?.get(key)?.value as T | undefined;
  }

  /** Notes that the running computation, if there is one, depends on a path. */
  note(file: string): void {
    if (!this.current) return void asked?.add(file);
    const readers = this.readers.get(file) ?? new Dependents();
    readers.source = file;
    this.readers.set(file, readers);
    this.join(readers);
  }

  /** The paths on whose content some value depends. */
  paths(): string[] {
    return [...this.readers.keys()];
  }

  contentChanged(file: string): void {
    for (const entry of this.readers.get(file) ?? []) this.forget(entry);
    this.readers.delete(file);
  }

  /** These paths appeared or went. Watchers report a moved folder, and not what is in it. */
  treeChanged(files: readonly string[]): void {
    if (files.length === 0) return;
    const changed = new Set(files);
    for (const file of files) this.contentChanged(path.dirname(file));
    for (const file of this.readers.keys()) {
      if (isAtOrBelowAny(file, changed)) this.contentChanged(file);
    }
  }

  private join(set: Dependents): void {
    if (!this.current && set.source) asked?.add(set.source);
    if (!this.current || set.has(this.current)) return;
    set.add(this.current);
    this.current.memberOf.push(set);
  }

  private forget(entry: Entry): void {
    entry.forget();
    for (const set of entry.memberOf) set.delete(entry);
    for (const user of entry.users) this.forget(user);
  }
}

function isAtOrBelowAny(file: string, folders: ReadonlySet<string>): boolean {
  for (let end = file.length; end > 0; end = file.lastIndexOf(path.sep, end - 1)) {
    if (folders.has(file.slice(0, end))) return true;
  }
  return false;
}
