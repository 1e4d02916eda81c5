import { derived, type Checkout } from '../checkout/checkout';
import { featureReleaseAt } from '../checkout/release';
import { exportsOf } from '../java/model/modules';
import { typesOf } from '../java/syntax/outline';
import type { ApiHistory, Presence } from './history/history';
import { firstOf, lastOf, oldestRelease, only, releasesBefore, type Releases } from './history/releases';
import { savedPackage, type Documented } from './scope';

/** The release that an element's tag must name. Where the history has a gap, it lies between `earliest` and `latest`. */
export interface RealRelease {
  readonly earliest: number;
  readonly latest: number;
  /** If the two differ: why. */
  readonly doubt?: string;
}

/** The history as it bears on one module of one checkout. */
export class Timeline {
  /** The release in development. */
  readonly current: number;
  /** The releases before it that the history holds. */
  readonly recorded: Releases;
  /** Those of them that can be trusted to hold this module if it was there. */
  private readonly trusted: Releases;

  constructor(
    checkout: Checkout,
    readonly history: ApiHistory,
    private readonly module: string,
    declaration: Documented | undefined,
  ) {
    const { releases, ownRelease } = history.source;
    this.current = declaredRelease(checkout) ?? ownRelease ?? (lastOf(releases) ?? oldestRelease) + 1;
    this.recorded = releases & releasesBefore(this.current);
    this.trusted = this.recorded & ~releasesBefore(this.startOfRecord(checkout, declaration?.tag?.release));
  }

  /** The newest release of the history that is not newer than the sources. */
  get nearest(): Releases {
    return only(lastOf(this.history.source.releases & releasesBefore(this.current + 1)) ?? 0);
  }

  /** A preview counts from its first preview; final API from the first release in which it was final. */
  realRelease({ present, preview }: Presence, isPreview: boolean): RealRelease {
    const latest = firstOf(this.recorded & present & (isPreview ? preview : ~preview)) ?? this.current;
    const earliest = (lastOf(this.trusted & releasesBefore(latest)) ?? oldestRelease - 1) + 1;
    return earliest >= latest
      ? { earliest: latest, latest }
      : { earliest, latest, doubt: this.gap(earliest, latest) };
  }

  private gap(earliest: number, latest: number): string {
    const releases = earliest === latest - 1 ? `JDK ${earliest}` : `JDK ${earliest} to ${latest - 1}`;
    if (this.trusted === this.recorded || earliest > oldestRelease)
      return `The API history lacks ${releases}`;
    return `The API history lacks the module ${this.module}${this.trusted === 0 ? '' : ` in ${releases}`}`;
  }

  /**
   * Some modules entered the history late, as jdk.jfr did, or never. A module's tag that is older than its record
   * shows this, unless its packages contradict it: then it is just a wrong tag.
   */
  private startOfRecord(checkout: Checkout, claimed: number | undefined): number {
    const recordedFrom = (presence: Presence): number =>
      firstOf(presence.present & this.recorded) ?? this.current;
    const predates = (tag: number | undefined, presence: Presence): boolean =>
      tag !== undefined &&
      (this.recorded & releasesBefore(recordedFrom(presence)) & ~releasesBefore(tag)) !== 0;
    const presence = this.history.ofModule(this.module);
    const start = recordedFrom(presence);
    if (presence.present === 0)
      return claimed === undefined || predates(claimed, presence) ? start : oldestRelease;
    if (start === oldestRelease) return start;
    const packages = [...exportsOf(checkout, this.module)].flatMap((name) => {
      const tag = savedPackage(checkout, this.module, name)?.tag?.release;
      return tag === undefined ? [] : [predates(tag, this.history.ofPackage(name.replaceAll('.', '/')))];
    });
    return predates(claimed, presence) && (packages.length === 0 || packages.includes(true))
      ? start
      : oldestRelease;
  }
}

/** The feature release that the sources say they are: from the build's configuration, or from what it made of it. */
const declaredRelease = derived((checkout: Checkout): number | undefined => {
  if (checkout.kind === 'jdk') return featureReleaseAt(checkout.files, checkout.root);
  const source = checkout.files.read(checkout.resolve('java.base/java/lang/VersionProps.java'));
  const field = source && typesOf(source)[0]?.members.find(({ name }) => name === 'VERSION_NUMBER');
  // Its value is a string such as "25.0.3".
  return (
    (field?.body && parseInt(source?.text.slice(field.body.start + 1, field.body.end) ?? '')) || undefined
  );
});
