import type { CompiledClasses } from '../../java/model/classes';
import { earlyPreviewsOf } from './early-previews';
import { loadPackage, type PackageHistory, type TypeHistory } from './packages';
import { releasesBefore, type Releases } from './releases';
import { packageOf, type HistorySource } from './source';

/** The releases that had an element in their API. */
export interface Presence {
  readonly present: Releases;
  /** Those of them in which it, or what encloses it, was a preview. */
  readonly preview: Releases;
  /** Those of them in which its type did not declare it, but inherited it. */
  readonly inherited?: Releases;
}

export interface MemberKey {
  /** `<init>` for a constructor. */
  readonly name: string;
  /** The descriptors of its parameters in parentheses; empty for a field. */
  readonly parameters: string;
  /** The descriptor of its return type; empty for a field. */
  readonly returns: string;
}

/** The JDK takes older packages, such as java.lang.runtime, as final from the start, whatever their types were. */
const firstPreviewPackage = 17;

/** Each keystroke asks again for all members of its file's types. */
const maxRememberedTypes = 100;

const absent: Presence = { present: 0, preview: 0 };

/** Answers which releases had what. A package is loaded when it is first asked for. Names are binary. */
export class ApiHistory {
  private readonly packages = new Map<string, PackageHistory>();
  private readonly packagePresences = new Map<string, Presence>();
  private readonly typePresences = new Map<string, Presence>();
  private readonly memberPresences = new Map<string, Map<string, Presence>>();
  private readonly exported = new Map<string, Releases>();

  private ofJdk8: ApiHistory | undefined;

  constructor(readonly source: HistorySource) {}

  /** Whether JDK 8 had a type and lacked this member of it. It is false if the history does not hold JDK 8. */
  isNewAfterJdk8(owner: string, key: MemberKey): boolean {
    const source = this.ofJdk8 ? undefined : this.source.jdk8?.();
    const old = (this.ofJdk8 ??= source && new ApiHistory(source));
    return old !== undefined && old.ofType(owner).present !== 0 && old.ofMember(owner, key).present === 0;
  }

  ofModule(name: string): Presence {
    return { present: this.source.releasesOfModule(name), preview: 0 };
  }

  ofPackage(name: string): Presence {
    return remembered(this.packagePresences, name, () => this.findPackage(name));
  }

  ofType(name: string): Presence {
    return remembered(this.typePresences, name, () => this.findType(name));
  }

  /** The history does not mark packages, so one counts as a preview while all its types are. */
  private findPackage(name: string): Presence {
    let final = 0;
    let preview = 0;
    for (const type of this.typesOf(name).keys()) {
      const presence = this.ofType(type);
      preview |= presence.preview;
      final |= presence.present & ~presence.preview;
    }
    return {
      present: this.releasesExporting(name),
      preview: preview & ~final & ~releasesBefore(firstPreviewPackage),
    };
  }

  private findType(name: string): Presence {
    const type = this.typeNamed(name);
    if (!type) return absent;
    const outerName = name.slice(0, Math.max(0, name.lastIndexOf('$')));
    const outer = this.typeNamed(outerName)
      ? this.ofType(outerName)
      : { present: this.releasesExporting(packageOf(name)), preview: 0 };
    const present = type.visible & outer.present;
    return { present, preview: present & (type.preview | outer.preview | earlyPreviewsOf(name)) };
  }

  ofMember(owner: string, key: MemberKey): Presence {
    if (this.memberPresences.size > maxRememberedTypes) this.memberPresences.clear();
    const ofOwner = remembered(this.memberPresences, owner, () => new Map<string, Presence>());
    return remembered(ofOwner, key.name + key.parameters + key.returns, () => this.findMember(owner, key));
  }

  private findMember(owner: string, key: MemberKey): Presence {
    const type = this.ofType(owner);
    const found = { present: 0, preview: 0, inherited: 0 };
    const searched = new Map<string, Releases>();
    const search = (name: string, wanted: Releases): void => {
      const within = wanted & ~(searched.get(name) ?? 0);
      const history = within === 0 ? undefined : this.typeNamed(name);
      if (!history) return;
      searched.set(name, (searched.get(name) ?? 0) | within);
      // A declaration hides what the supertypes have, also if it narrows the return type.
      let undeclared = within;
      for (const { returns, declared, preview } of history.members.get(key.name + key.parameters) ?? []) {
        undeclared &= ~declared;
        if (returns !== key.returns) continue;
        const fresh = declared & within & ~found.present;
        found.present |= fresh;
        found.preview |=
          fresh & (preview | history.preview | type.preview | earlyPreviewsOf(`${name}#${key.name}`));
        if (name !== owner) found.inherited |= fresh;
      }
      if (key.name === '<init>') return;
      for (const [supertype, releases] of history.supertypes) search(supertype, undeclared & releases);
    };
    search(owner, type.present);
    return found;
  }

  /** The classes of one release, for names that have no source, such as those that the build generates. */
  classesOf(release: Releases): CompiledClasses {
    const recorded = (name: string): TypeHistory | undefined => {
      const type = this.typeNamed(name);
      return type && type.present & release ? type : undefined;
    };
    return {
      has: (name) => recorded(name) !== undefined,
      supertypesOf: (name) =>
        [...(recorded(name)?.supertypes ?? [])].flatMap(([supertype, releases]) =>
          releases & release ? supertype : [],
        ),
    };
  }

  /** It also gives a type that is no API, if an API type extends it. */
  typeNamed(name: string): TypeHistory | undefined {
    return this.typesOf(packageOf(name)).get(name);
  }

  private releasesExporting(packageName: string): Releases {
    return remembered(this.exported, packageName, () => this.source.releasesExporting(packageName));
  }

  private typesOf(packageName: string): PackageHistory {
    return remembered(this.packages, packageName, () => {
      const stored = this.source.storedPackage(packageName);
      return stored ? loadPackage(stored) : noTypes;
    });
  }
}

const noTypes: PackageHistory = new Map();

function remembered<T>(values: Map<string, T>, key: string, compute: () => T): T {
  let value = values.get(key);
  if (value === undefined) values.set(key, (value = compute()));
  return value;
}
