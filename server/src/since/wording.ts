import type { ApiElement } from './element';
import { firstOf, listOf, oldestRelease, type Releases } from './history/releases';
import type { Timeline } from './timeline';

export function nameOf({ kind, label, implicit }: ApiElement): string {
  if (kind === 'constructor') return `the ${implicit ? 'implicit ' : ''}constructor ${label}`;
  return kind === 'module' || kind === 'package' ? `the ${kind} ${label}` : label;
}

export function capitalised(text: string): string {
  return text.replace(/^(the|it)\b(?![.(])/, (word) => word.charAt(0).toUpperCase() + word.slice(1));
}

/** Why an element is of its release, to follow its name: `was added in JDK 11`. */
export function originOf({ real, preview, presence }: ApiElement, { current, recorded }: Timeline): string {
  const { earliest, latest } = real;
  if (earliest < latest)
    return `was ${preview ? 'first previewed' : 'added'} between JDK ${earliest} and ${latest}`;
  if (preview) return `is a preview API, first previewed in JDK ${latest}`;
  const previews = presence.preview & recorded;
  if ((firstOf(previews) ?? latest) < latest) {
    return `was a preview in ${releasesInWords(previews)} and ${latest === current ? 'becomes' : 'became'} final in JDK ${latest}`;
  }
  const when = latest === oldestRelease ? `JDK ${latest} or earlier` : `JDK ${latest}`;
  if (firstOf(presence.inherited ?? 0) === latest)
    return `has been a member since ${when}, at first by inheritance`;
  return latest === current ? `is new in ${when}, the release in development` : `was added in ${when}`;
}

/** `JDK 19`, `JDK 19 and 20`, `JDK 19 to 21` */
export function releasesInWords(releases: Releases): string {
  const list = listOf(releases);
  const [first = 0, last = 0] = [list[0], list.at(-1)];
  if (list.length > 2 && last - first === list.length - 1) return `JDK ${first} to ${last}`;
  return `JDK ${list.join(', ').replace(/, (?=\d+$)/, ' and ')}`;
}
