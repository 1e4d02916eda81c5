import type { Completion } from '../checkout/language';
import type { Document } from '../core/document';
import { touches, type Span } from '../core/span';
import { oldestRelease } from './history/releases';
import type { Subject } from './subject';
import { capitalised, nameOf, originOf } from './wording';

/** What is typed of the release, if the cursor stands after the `@since ` of a doc comment. */
export function releaseSpanAt({ text, lines }: Document, offset: number): Span | undefined {
  const line = lines.spanOf(lines.positionAt(offset).line);
  const typed = /(?:^\s*(?:\*|\/\/\/)*|\/\*\*)\s*@since[ \t]+([\d.]*)$/.exec(
    text.slice(Math.max(line.start, offset - 200), offset),
  )?.[1];
  if (typed === undefined) return undefined;
  return { start: offset - typed.length, end: offset + text.slice(offset, line.end).search(/[^\d.]|$/) };
}

/** The right release first; then the release in development, and for old API the releases before the history. */
export function releasesFor({ api }: Subject, span: Span): Completion[] {
  const { timeline } = api;
  const element = api.elements.find(({ doc }) => doc && touches(doc, span.start));
  const offers = new Map<string, string>();
  if (element) {
    const { earliest, latest } = element.real;
    const origin = `${capitalised(nameOf(element))} ${originOf(element, timeline)}`;
    for (let release = latest; release >= earliest; release--) offers.set(String(release), origin);
    if (earliest === oldestRelease) for (let minor = 8; minor >= 0; minor--) offers.set(`1.${minor}`, origin);
  }
  const current = String(timeline.current);
  if (!offers.has(current)) offers.set(current, 'The release in development');
  return [...offers].map(([label, detail]) => ({ label, detail, kind: 'value', span }));
}
