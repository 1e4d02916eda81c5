import type { Hover } from '../checkout/language';
import { code } from '../core/markdown';
import { touches } from '../core/span';
import type { ApiElement } from './element';
import { admits, standingOf, tagHolder } from './standing';
import type { Subject } from './subject';
import { originOf } from './wording';

/** The history of the element whose name or `@since` is at the offset. */
export function hoverAt(subject: Subject, offset: number): Hover | undefined {
  for (const element of subject.api.elements) {
    const span = [element.nameSpan, element.tag?.span].find((each) => each && touches(each, offset));
    if (span) return { span, markdown: describe(subject, element) };
  }
  return undefined;
}

/** The release is said once, with its reason. */
function describe(subject: Subject, element: ApiElement): string {
  const { doubt } = element.real;
  return `${code(element.label)} ${originOf(element, subject.api.timeline)}.${doubt ? ` ${doubt}.` : ''}\n\n${judgement(subject, element)}`;
}

function judgement({ api, isChecked }: Subject, element: ApiElement): string {
  const { real } = element;
  if (api.skipped)
    return "Not checked: like the JDK's test, JDK Lens skips a package without a `package-info.java`.";
  if (!isChecked(element))
    return "Not checked: it is on the ignore list, or the checkout's own test excludes it.";
  const verdict = standingOf(element);
  const holder = tagHolder(element);
  if (!holder && verdict === 'right') return 'Not checked: the API history cannot tell whether it is API.';
  if (!holder?.tag) return '**It needs a tag, and has none.**';
  const tag =
    holder === element
      ? 'Its tag'
      : `The tag of the ${holder.kind} ${code(holder.label)}, which holds for it,`;
  if (admits(real, holder.tag.release) && verdict !== 'wrong')
    return `${tag} ${real.doubt ? 'may be' : 'is'} right.`;
  return `**${tag} says ${code(holder.tag.written)}.**${verdict === 'follows' ? ' Mending that tag mends this one.' : ''}`;
}
