import { deserialize, serialize } from 'node:v8';
import { cacheKey, readCache, writeCache } from '../../core/cache';
import type { Releases } from './releases';
import { addTo, type ClassVersion, type StoredPackage } from './source';

export interface MemberHistory {
  /** The descriptor of a method's return type; empty for a field, which is known by its name alone. */
  readonly returns: string;
  declared: Releases;
  preview: Releases;
}

export interface TypeHistory {
  present: Releases;
  visible: Releases;
  preview: Releases;
  readonly supertypes: Map<string, Releases>;
  /** By `name` for a field and by `name(descriptors)` for a method. */
  readonly members: Map<string, MemberHistory[]>;
}

/** By binary name. */
export type PackageHistory = ReadonlyMap<string, TypeHistory>;

/** An editor and a terminal may run different versions of V8, and one cannot read what a newer one wrote. */
const format = `2 ${process.versions.v8}`;

/** The types of a package through all releases, from the cache if it has them. */
export function loadPackage(stored: StoredPackage): PackageHistory {
  const key = cacheKey('api-history', format, ...stored.content);
  const cached = readCache(key);
  if (cached) return deserialize(cached) as PackageHistory;
  const types = merge(stored.read());
  writeCache(key, serialize(types));
  return types;
}

function merge(versions: readonly ClassVersion[]): PackageHistory {
  const types = new Map<string, TypeHistory>();
  for (const { name, releases, shape } of versions) {
    const type = types.get(name) ?? {
      present: 0,
      visible: 0,
      preview: 0,
      supertypes: new Map<string, Releases>(),
      members: new Map<string, MemberHistory[]>(),
    };
    types.set(name, type);
    type.present |= releases;
    if (shape.visible) type.visible |= releases;
    if (shape.preview) type.preview |= releases;
    for (const each of shape.supertypes)
      type.supertypes.set(each, (type.supertypes.get(each) ?? 0) | releases);
    for (const { name, descriptor, preview } of shape.members) {
      const split = descriptor.indexOf(')') + 1;
      const key = name + descriptor.slice(0, split);
      const returns = split === 0 ? '' : descriptor.slice(split);
      let member = type.members.get(key)?.find((each) => each.returns === returns);
      if (!member) addTo(type.members, key, (member = { returns, declared: 0, preview: 0 }));
      member.declared |= releases;
      if (preview) member.preview |= releases;
    }
  }
  return types;
}
