import type { ApiElement } from './element';
import { oldestRelease } from './history/releases';
import type { RealRelease } from './timeline';

/**
 * - `right`: the tag in effect fits the real release.
 * - `wrong`: it does not, and the cause lies in this element.
 * - `follows`: it does not, and will once an enclosing tag is mended.
 * - `hidden`: the JDK's check lets it pass for now, and will not once an enclosing tag is mended or added.
 */
export type TagStanding = 'right' | 'wrong' | 'follows' | 'hidden';

/** The element whose tag is in effect for this one: itself, or the nearest around it that has a valid tag. */
export function tagHolder(element: ApiElement): ApiElement | undefined {
  return element.tag?.form === 'valid' ? element : element.parent && tagHolder(element.parent);
}

export function admits({ earliest, latest }: RealRelease, release: number | undefined): boolean {
  return release !== undefined && earliest <= Math.max(release, oldestRelease) && release <= latest;
}

export function standingOf(element: ApiElement): TagStanding {
  const { kind, parent, real } = element;
  const holder = tagHolder(element);
  const fits = admits(real, holder?.tag?.release);
  if (holder === element) return fits ? 'right' : 'wrong';
  // A module that no release recorded may be internal, and those need no tag.
  if (!parent) return real.doubt ? 'right' : 'wrong';
  if (kind === 'package') return 'wrong';
  if (holder && standingOf(parent) === 'right') return fits ? 'right' : 'wrong';
  const fitsOnceMended = real.earliest <= parent.real.latest && parent.real.earliest <= real.latest;
  if (fitsOnceMended) return fits ? 'right' : 'follows';
  return fits || !holder ? 'hidden' : 'wrong';
}

/** Whether a tag is there and is passed over, to its author's surprise. `JDK1.0` is an old spelling, and no surprise. */
export function isMalformed({ tag, real }: ApiElement): boolean {
  if (tag?.form === 'spelt') return !admits(real, tag.release);
  return tag?.form === 'misspelt' || tag?.form === 'empty';
}
