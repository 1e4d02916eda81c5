import type { Finding } from '../core/finding';
import { fixesOf } from './fixes';
import { oldestRelease } from './history/releases';
import { report } from './rules';
import { tagHolder } from './standing';
import type { Subject } from './subject';

/** The JDK's checker takes all releases up to 9 as one. A history that holds JDK 8 can tell more. */
export function checkAddedIn9({ document, api, isChecked }: Subject): Finding[] {
  return api.elements.flatMap((element) => {
    const { key, real, tag, label, implicit } = element;
    const inEffect = tagHolder(element)?.tag;
    const claimsOlder = real.latest === oldestRelease && (inEffect?.release ?? oldestRelease) < oldestRelease;
    if (
      !key ||
      implicit ||
      !claimsOlder ||
      !isChecked(element) ||
      !api.timeline.history.isNewAfterJdk8(key.owner, key.member)
    )
      return [];
    const message = `${label} came with JDK 9, but the tag in effect says ${inEffect?.written}. Its @since should be 9`;
    const fixes = fixesOf(document.text, {
      ...element,
      tag: tag && { ...tag, release: oldestRelease },
    }).slice(0, 1);
    return report('since/added-in-9', tag?.span ?? element.nameSpan, message, fixes);
  });
}
