import type { Releases } from './releases';

/** A public or protected member that is not synthetic. */
export interface MemberShape {
  /** `<init>` for a constructor. */
  readonly name: string;
  /** As in a class file: `(I)V` for a method, `I` for a field. */
  readonly descriptor: string;
  readonly preview: boolean;
}

/** A class as one release had it. Names are binary: `java/util/Map$Entry`. */
export interface ClassShape {
  /** Public, or a protected member class. */
  readonly visible: boolean;
  readonly preview: boolean;
  readonly supertypes: readonly string[];
  readonly members: readonly MemberShape[];
}

export interface ClassVersion {
  readonly name: string;
  readonly releases: Releases;
  readonly shape: ClassShape;
}

export interface StoredPackage {
  /** All that `read` depends on, to key the cache with. */
  readonly content: readonly (string | Uint8Array)[];
  read(): ClassVersion[];
}

/** One of the two forms in which the JDK keeps its API history. Packages are named with `/`. Damage throws `UserError`. */
export interface HistorySource {
  readonly releases: Releases;
  /** The release of the JDK that it belongs to, if it names one. */
  readonly ownRelease: number | undefined;
  releasesOfModule(name: string): Releases;
  /** The releases in which some module exported the package to everyone. */
  releasesExporting(packageName: string): Releases;
  storedPackage(packageName: string): StoredPackage | undefined;
  /** If it holds JDK 8 too, this gives that release alone, under the number 9. */
  jdk8?(): HistorySource | undefined;
}

const access = { public: 0x1, protected: 0x4, bridge: 0x40, synthetic: 0x1000 };

export function isVisibleClass(flags: number): boolean {
  return (flags & (access.public | access.protected)) !== 0;
}

export function isApiMember(flags: number, descriptor: string): boolean {
  // On a field, the bit of a bridge means volatile.
  const generated = access.synthetic | (descriptor.startsWith('(') ? access.bridge : 0);
  return isVisibleClass(flags) && (flags & generated) === 0;
}

/** Matches the descriptor of the annotation under each name that it has had. */
export const previewAnnotation = /Ljdk\/internal\/(javac\/)?PreviewFeature(\+Annotation)?;/;

export function packageOf(binaryName: string): string {
  return binaryName.slice(0, Math.max(0, binaryName.lastIndexOf('/')));
}

export function addTo<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
