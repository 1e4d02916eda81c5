import { changeTo, type Fix } from '../core/edit';
import type { Finding } from '../core/finding';
import { hasMatch } from '../core/search';
import { overlaps, type Span } from '../core/span';
import type { Declaration } from '../java/syntax/declaration';
import { typesOf } from '../java/syntax/outline';
import type { ApiElement, Unchecked } from './element';
import { fixesOf } from './fixes';
import { report, type rules } from './rules';
import { isMalformed, standingOf, tagHolder } from './standing';
import type { Subject } from './subject';
import { readSinceTag } from './tag';
import { capitalised, nameOf, originOf } from './wording';

export function findingsOf(subject: Subject): Finding[] {
  const { api, isChecked } = subject;
  const elements = api.elements.filter(isChecked);
  const faulty = onePerComment(
    elements.filter((each) => standingOf(each) === 'wrong' || isMalformed(each) || isNoNumber(subject, each)),
  );
  const doubtful = elements.find(({ real }) => real.doubt);
  const fixesFor = fixerOf(subject);
  return [
    ...faulty.map((element) => faultOf(subject, element, fixesFor(element))),
    ...(doubtful ? [doubtOf(doubtful)] : []),
    ...misspeltElsewhere(subject),
    ...uncheckedOf(api.unchecked.filter(isChecked)),
  ];
}

/** Today's checker takes the whole word after the tag for a number. It also takes `19u1`, and `1.4.2` as 1. */
function isNoNumber({ checker }: Subject, { tag }: ApiElement): boolean {
  const isRead =
    tag !== undefined &&
    tag.form !== 'misspelt' &&
    tag.word !== '' &&
    !(tag.form === 'valid' && /^\D/.test(tag.word));
  return checker?.isStrict === true && isRead && !/^(?:\d+(?:\.\d+|u\d+)?|1\.\d+\.\d+)$/.test(tag.word);
}

/** The checker never looks at what is not API, and javadoc still stumbles over a damaged tag there. */
function misspeltElsewhere({ document, api }: Subject): Finding[] {
  if (!hasMatch(document, /@since[:=]|@Since/g)) return [];
  const ofApi = new Set(api.elements.map(({ doc }) => doc?.start));
  const docsOf = (declarations: readonly Declaration[]): Span[] =>
    declarations.flatMap(({ doc, members }) => [...(doc ? [doc] : []), ...docsOf(members)]);
  return [...new Set(docsOf(typesOf(document)))].flatMap((doc) => {
    const tag = ofApi.has(doc.start) ? undefined : readSinceTag(document.text, doc);
    if (tag?.form !== 'misspelt') return [];
    return report(
      'since/misspelt-tag',
      tag.span,
      `This tag ${tagFaults.misspelt}, so javadoc does not know it.`,
      changeTo(tag.span, `@since ${tag.written}`),
    );
  });
}

/** On a finding, offers to mend the whole file, with the members that a wrong tag around them hides for now. */
export function fixAllOf(subject: Subject, selection: Span): Fix[] {
  const { api, isChecked, document } = subject;
  const faulty = onePerComment(
    api.elements.filter(
      (each) =>
        isChecked(each) &&
        (['wrong', 'hidden'].includes(standingOf(each)) || isMalformed(each) || isNoNumber(subject, each)),
    ),
  );
  const lineOf = ({ start }: Span): Span => document.lines.spanOf(document.lines.positionAt(start).line);
  if (!faulty.some((element) => overlaps(lineOf(spanOf(element)), selection))) return [];
  const fixesFor = fixerOf(subject);
  const edits = faulty.flatMap((element) => fixesFor(element)[0]?.edits ?? []);
  return edits.length > 1 ? [{ title: `Fix all ${edits.length} @since tags in this file`, edits }] : [];
}

/** The fields of `int a, b;` have one comment, and so one finding. */
function onePerComment(elements: readonly ApiElement[]): ApiElement[] {
  return elements.filter((each, index) => !sharesComment(each, elements[index - 1]));
}

function sharesComment({ kind, start }: ApiElement, previous: ApiElement | undefined): boolean {
  return kind === 'field' && start === previous?.start;
}

function spanOf({ tag, nameSpan }: ApiElement): Span {
  return tag && tag.form !== 'foreign' ? tag.span : nameSpan;
}

/** None for fields that share a comment and not a release, since no one tag suits them. */
function fixerOf(subject: Subject): (element: ApiElement) => Fix[] {
  const { document, api } = subject;
  const mixed = new Set(
    api.elements.flatMap((each, index) => {
      const previous = api.elements[index - 1];
      return sharesComment(each, previous) && each.real.latest !== previous?.real.latest ? [each.start] : [];
    }),
  );
  return (element) =>
    mixed.has(element.start) ? [] : fixesOf(document.text, element, isNoNumber(subject, element));
}

function faultOf(subject: Subject, element: ApiElement, fixes: readonly Fix[]): Finding {
  const { tag, real, kind, implicit } = element;
  const finding = (rule: keyof typeof rules, message: string): Finding => {
    const right = real.doubt
      ? `must name a release from ${real.earliest} to ${real.latest}.`
      : `should be ${real.latest}`;
    const found = report(rule, spanOf(element), `${message} ${right}`, fixes);
    // Where no test runs the checker, nothing rejects the tag.
    return subject.checker ? found : { ...found, severity: 'warning' };
  };
  const origin = `${capitalised(nameOf(element))} ${originOf(element, subject.api.timeline)}`;
  const rejected = subject.checker
    ? "so the JDK's checker rejects it"
    : 'so the documentation names no true release';
  if (tag && isNoNumber(subject, element))
    return finding(
      'since/malformed-tag',
      `'${tag.word}' is not the number of a release, ${rejected}. ${origin}: its @since`,
    );
  if (tag?.form === 'valid')
    return finding(
      'since/wrong-release',
      `${origin}, but its tag says ${tag.written}, ${rejected}. Its @since`,
    );
  if (tag && tag.form !== 'foreign') {
    const fault = `This tag ${tagFaults[tag.form]}`;
    return standingOf(element) === 'wrong'
      ? finding('since/malformed-tag', `${fault}, ${rejected}. ${origin}: its @since`)
      : finding(
          'since/ineffective-tag',
          `${fault}, so ${subject.checker ? "the JDK's checker passes over it" : 'it names none'}. ${origin}: its @since`,
        );
  }
  const holder = kind === 'package' ? undefined : tagHolder(element);
  const lack = holder
    ? `it takes @since ${holder.tag?.written} from ${nameOf(holder)}`
    : `it has no @since${tag ? ' that names a JDK release' : ''}`;
  const remedy = implicit ? 'Declare it, with a tag' : 'Give it a tag of its own';
  return finding('since/missing-tag', `${origin}, but ${lack}, ${rejected}. ${remedy}, which`);
}

const tagFaults = {
  empty: 'names no release',
  spelt: 'does not start with the number of a release',
  misspelt: 'is not spelt as @since and a space',
};

function doubtOf(element: ApiElement): Finding {
  const message = `${element.real.doubt}, so @since tags that depend on it are not checked. A history that has it can be named with jdkLens.since.apiHistory or --api-history.`;
  return report('since/incomplete-history', spanOf(element), message);
}

/** One for each name that does not resolve, and one for all that is not Java. */
function uncheckedOf(unchecked: readonly Unchecked[]): Finding[] {
  const firsts = new Map(unchecked.toReversed().map(({ name, span }) => [name, span]));
  return [...firsts].map(([name, span]) =>
    report(
      'since/unchecked-declaration',
      span,
      name === undefined
        ? 'This is not valid Java yet, so @since is not checked here.'
        : `The type ${name} is neither in the sources nor in the API history, so the @since of members that use it is not checked. Is an import missing?`,
    ),
  );
}
