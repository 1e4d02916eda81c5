import { detach } from '../../core/decode';
import { UserError } from '../../core/errors';
import { oldestRelease, only, releasesNamed, type Releases } from './releases';
import {
  addTo,
  isApiMember,
  isVisibleClass,
  packageOf,
  previewAnnotation,
  type ClassShape,
  type ClassVersion,
  type HistorySource,
  type MemberShape,
  type StoredPackage,
} from './source';
import { checkSyntax } from './symbol-syntax';

interface Platform {
  readonly version: string;
  readonly base: string | undefined;
  readonly files: readonly string[];
}

/** What one release changes in one class or module: a line that names it, and the lines up to the next such line. */
interface Delta {
  readonly version: string;
  readonly text: string;
}

interface ClassState {
  /** Undefined while the class is removed. Its members stay, because a later delta may count on them. */
  readonly header: Omit<ClassShape, 'members'> | undefined;
  readonly members: ReadonlyMap<string, MemberShape>;
}

/** The symbol files of a checkout: text, in which each release is a delta on its base release. */
export class SymbolFiles implements HistorySource {
  readonly releases: Releases;
  readonly ownRelease = undefined;
  private readonly platforms: readonly Platform[];
  private readonly packages = new Map<string, Map<string, Delta[]>>();
  private readonly modules = new Map<string, Releases>();
  private readonly exports = new Map<string, Releases>();

  /** `read` gives the text of a file of the folder. */
  constructor(read: (name: string) => string | undefined) {
    const checked = (kind: 'index' | 'deltas', file: string): string => {
      const text = read(file);
      if (text === undefined) throw new UserError(`Its file ${file} is missing, or cannot be read.`);
      checkSyntax(kind, file, text);
      return text;
    };
    this.platforms = readPlatforms(checked('index', 'symbols'));
    this.releases = releasesNamed(this.platforms.map(({ version }) => version).join(''));
    if (this.releases === 0) throw new UserError('Its file symbols lists no release from 9 on.');
    const moduleDeltas = new Map<string, Delta[]>();
    for (const { version, files } of this.platforms) {
      for (const file of files) this.index(version, checked('deltas', file), moduleDeltas);
    }
    for (const [name, deltas] of moduleDeltas) this.addModule(name, deltas);
  }

  releasesOfModule(name: string): Releases {
    return this.modules.get(name) ?? 0;
  }

  releasesExporting(packageName: string): Releases {
    return this.exports.get(packageName) ?? 0;
  }

  storedPackage(packageName: string): StoredPackage | undefined {
    return this.stored(packageName, releasesNamed, '');
  }

  jdk8(): HistorySource | undefined {
    if (!this.platforms.some(({ version }) => version === '8')) return undefined;
    const releases = only(oldestRelease);
    return {
      releases,
      ownRelease: undefined,
      releasesOfModule: () => releases,
      releasesExporting: () => releases,
      storedPackage: (packageName) =>
        this.stored(packageName, (version) => (version === '8' ? releases : 0), 'JDK 8 '),
    };
  }

  private stored(
    packageName: string,
    releasesOf: (version: string) => Releases,
    mark: string,
  ): StoredPackage | undefined {
    const classes = this.packages.get(packageName);
    if (!classes) return undefined;
    const deltas = [...classes.values()].flat();
    return {
      content: [
        mark + this.platforms.map(({ version, base }) => `${version} ${base}`).join(),
        deltas.map(({ version, text }) => `${version} ${text}`).join('\n'),
      ],
      read: () => [...classes].flatMap(([name, own]) => this.versionsOf(name, own, releasesOf)),
    };
  }

  /** A class keeps its history when it moves to another module, so deltas are filed by package and not by file. */
  private index(version: string, text: string, moduleDeltas: Map<string, Delta[]>): void {
    const heads = [...text.matchAll(/^-?(class|module) name (\S+)/gm)];
    heads.forEach(({ 1: kind, 2: name = '', index }, position) => {
      const delta = { version, text: text.slice(index, heads[position + 1]?.index) };
      if (kind === 'module') return addTo(moduleDeltas, name, delta);
      const classes = this.packages.get(packageOf(name)) ?? new Map<string, Delta[]>();
      this.packages.set(packageOf(name), classes);
      addTo(classes, name, delta);
    });
  }

  private addModule(name: string, deltas: readonly Delta[]): void {
    for (const [exports, releases] of this.replay(deltas, changeExports)) {
      this.modules.set(name, this.releasesOfModule(name) | releases);
      for (const each of exports) this.exports.set(each, this.releasesExporting(each) | releases);
    }
  }

  private versionsOf(
    name: string,
    deltas: readonly Delta[],
    releasesOf: (version: string) => Releases,
  ): ClassVersion[] {
    return [...this.replay(deltas, changeClass, releasesOf)].flatMap(([{ header, members }, releases]) =>
      header ? [{ name: detach(name), releases, shape: { ...header, members: [...members.values()] } }] : [],
    );
  }

  /** Each state that the deltas lead through, with the releases that were in it. */
  private replay<State>(
    deltas: readonly Delta[],
    change: (state: State | undefined, text: string) => State | undefined,
    releasesOf: (version: string) => Releases = releasesNamed,
  ): Map<State, Releases> {
    const byVersion = new Map<string | undefined, State | undefined>();
    const states = new Map<State, Releases>();
    for (const { version, base } of this.platforms) {
      let state = byVersion.get(base);
      for (const delta of deltas) if (delta.version === version) state = change(state, delta.text);
      byVersion.set(version, state);
      const release = releasesOf(version);
      if (state && release !== 0) states.set(state, (states.get(state) ?? 0) | release);
    }
    return states;
  }
}

/** Each comes after its base. */
function readPlatforms(index: string): Platform[] {
  const waiting = (index.match(/^platform .*/gm) ?? []).map((line): Platform => {
    const version = attribute(line, 'version') ?? '';
    if (!/^[0-9A-Z]$/.test(version))
      throw new UserError(`Its file symbols names an unknown release: ${version}.`);
    return { version, base: attribute(line, 'base'), files: attribute(line, 'files')?.split(':') ?? [] };
  });
  const ordered = new Map<string, Platform>();
  while (waiting.length > 0) {
    const next = waiting.findIndex(({ base }) => base === undefined || ordered.has(base));
    const [platform] = next < 0 ? [] : waiting.splice(next, 1);
    if (!platform) throw new UserError(`Its file symbols lacks the base of release ${waiting[0]?.version}.`);
    if (ordered.has(platform.version))
      throw new UserError(`Its file symbols lists release ${platform.version} twice.`);
    ordered.set(platform.version, platform);
  }
  return [...ordered.values()];
}

function changeExports(exports: string[] | undefined, text: string): string[] | undefined {
  if (text.startsWith('-')) return undefined;
  const header = /^header\b.*/m.exec(text)?.[0];
  if (header === undefined) return exports;
  // A qualified export has its targets in brackets.
  const names = attribute(header, 'exports')?.split(',') ?? [];
  return names.filter((name) => !name.includes('['));
}

function changeClass(state: ClassState | undefined, text: string): ClassState {
  let header = text.startsWith('-') ? undefined : state?.header;
  const members = new Map(state?.members);
  const added: MemberShape[] = [];
  for (const { 0: line, 1: kind, 2: name = '', 3: descriptor = '' } of text.matchAll(
    /^(header|-?method|-?field)\b(?: name (\S+) descriptor (\S+))?.*/gm,
  )) {
    const flags = parseInt(attribute(line, 'flags') ?? '0', 16);
    const preview = previewAnnotation.test(line);
    if (kind === 'header') {
      const supertypes = ['extends', 'implements'].flatMap((key) => attribute(line, key)?.split(',') ?? []);
      header = { visible: isVisibleClass(flags), preview, supertypes };
    } else if (line.startsWith('-')) {
      members.delete(`${name} ${descriptor}`);
    } else if (isApiMember(flags, descriptor)) {
      added.push({ name, descriptor, preview });
    }
  }
  // A changed member is removed and added, in either order.
  for (const member of added) members.set(`${member.name} ${member.descriptor}`, member);
  return { header, members };
}

/** After its first word, a line is pairs of a key and a value. Values hold no blanks. */
function attribute(line: string, key: string): string | undefined {
  const words = line.trimEnd().split(' ');
  for (let at = 1; at < words.length; at += 2) if (words[at] === key) return words[at + 1];
  return undefined;
}
