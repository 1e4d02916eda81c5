import type { Hover } from '../checkout/language';
import { code } from '../core/markdown';
import { touches } from '../core/span';
import type { ApiElement } from './element';
import { firstOf, oldestRelease } from './history/releases';
import { admits, standingOf, tagHolder } from './standing';
import type { Subject } from './subject';
import { originOf, releasesInWords } from './wording';

/** The history of the element whose name or `@since` is at the offset. */
export function hoverAt(subject: Subject, offset: number): Hover | undefined {
  for (const element of subject.api.elements) {
    const span = [element.nameSpan, element.tag?.span].find((each) => each && touches(each, offset));
    if (span) return { span, markdown: describe(subject, element) };
  }
  return undefined;
}

function describe(subject: Subject, element: ApiElement): string {
  const { timeline } = subject.api;
  const { presence, real } = element;
  const first = firstOf(presence.present & timeline.recorded) ?? timeline.current;
  const previews = presence.preview & timeline.recorded;
  const inherited = (presence.inherited ?? 0) & timeline.recorded;
  const facts = [
    real.doubt
      ? `${real.doubt}.`
      : `First release: JDK ${first}${first === oldestRelease ? ' or earlier' : ''}`,
    previews !== 0 && `Preview in ${releasesInWords(previews)}${element.preview ? ', and still now' : ''}`,
    inherited !== 0 && `Inherited, not declared, in ${releasesInWords(inherited)}`,
    `Tag in effect: ${tagInEffect(element)}`,
  ];
  return [
    `${code(element.label)} ${originOf(element, timeline)}.`,
    facts.flatMap((fact) => (fact ? [`- ${fact}`] : [])).join('\n'),
    judgement(subject, element),
  ].join('\n\n');
}

function tagInEffect(element: ApiElement): string {
  const holder = tagHolder(element);
  if (!holder?.tag) return 'none';
  const origin = holder === element ? 'its own' : `from the ${holder.kind} ${code(holder.label)}`;
  return `${code(`@since ${holder.tag.written}`)}, ${origin}`;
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
  if (admits(real, holder?.tag?.release) && verdict !== 'wrong')
    return real.doubt ? 'The tag may be right.' : 'The tag is right.';
  const right = real.doubt ? `one from ${real.earliest} to ${real.latest}` : real.latest;
  return `**The release should be ${right}.**${verdict === 'follows' ? ' Mending the enclosing tag mends this one.' : ''}`;
}
