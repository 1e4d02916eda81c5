import { detach } from '../core/decode';
import type { Span } from '../core/span';

export interface SinceTag {
  /** From the `@` to the end of the release; if it names none, to the end of the line's text. */
  readonly span: Span;
  /** What follows the tag's name within `span`. */
  readonly value: Span;
  /** The text of `value`. */
  readonly written: string;
  /** This is all of the first word after the tag's name, which is what today's checker reads. */
  readonly word: string;
  /**
   * - `valid`: the JDK's check reads a release from it.
   * - `spelt`: it has a prefix, as in `JDK1.0`.
   * - `foreign`: it is a version of something else, as in `DOM Level 2`.
   * - `misspelt`: its name is damaged, as in `@since: 1.5`.
   * - `empty`: it names no version at all.
   */
  readonly form: 'valid' | 'spelt' | 'foreign' | 'misspelt' | 'empty';
  /** The feature release that it names, or was meant to: 8 for `1.8`, 11 for `11.0.2`. */
  readonly release: number | undefined;
}

/** The value may stand on the next line of the comment. */
const validTag = /@since(?:[ \t]*[\r\n][\s*/]*|[ \t]+)(\d+(?:\.\d+)*)/y;
const anyTag = /@since([:=]?)[ \t]*([^\r\n]*)/iy;

/** The tag of a doc comment: the first that names a release, else the first that was meant as one. */
export function readSinceTag(text: string, doc: Span | undefined): SinceTag | undefined {
  if (!doc) return undefined;
  const comment = text.slice(doc.start, doc.end);
  const first = comment.search(/@since/i);
  if (first < 0) return undefined;
  // Most tags come after the last quotation has ended, and need no search for those.
  const plain = /[}`]/.test(comment.slice(first)) ? undefined : validTagAt(comment, first, doc.start);
  if (plain) return plain;
  let invalid: SinceTag | undefined;
  for (const at of tagOffsets(comment)) {
    const tag = validTagAt(comment, at, doc.start);
    if (tag) return tag;
    if (startsLine(comment, at)) invalid ??= invalidTagAt(comment, at, doc.start);
  }
  return invalid;
}

/** Where `@since` stands, but for where it is only quoted: in `{@code …}`, a snippet or Markdown's code. */
function* tagOffsets(comment: string): Generator<number> {
  const marks = comment.startsWith('///') ? /\{@|[{}]|`+|@since/gi : /\{@|[{}]|@since/gi;
  let braces = 0;
  let fence: string | undefined;
  let quoted: number[] = [];
  for (const { 0: mark, index } of comment.matchAll(marks)) {
    if (mark.startsWith('@')) {
      if (braces === 0 && !fence) yield index;
      else quoted.push(index);
    } else if (mark.startsWith('`')) {
      fence = mark === fence ? undefined : (fence ?? mark);
    } else if (!fence && (braces > 0 || mark === '{@')) {
      braces += mark === '}' ? -1 : 1;
    }
    if (braces === 0 && !fence) quoted = [];
  }
  // A quotation that never ends is a slip, and does not hide the tags after it.
  yield* quoted;
}

function startsLine(comment: string, offset: number): boolean {
  let at = offset;
  while (at > 0 && ' \t*/'.includes(comment.charAt(at - 1))) at--;
  return at === 0 || '\r\n'.includes(comment.charAt(at - 1));
}

function validTagAt(comment: string, at: number, base: number): SinceTag | undefined {
  validTag.lastIndex = at;
  const [whole, version] = validTag.exec(comment) ?? [];
  if (!whole || !version) return undefined;
  const end = base + at + whole.length;
  return {
    span: { start: base + at, end },
    value: { start: end - version.length, end },
    written: version,
    word: detach(wordAt(comment, at + whole.length - version.length)),
    form: 'valid',
    release: releaseOf(version),
  };
}

function invalidTagAt(comment: string, at: number, base: number): SinceTag | undefined {
  anyTag.lastIndex = at;
  const [line = '', punctuation, rest = ''] = anyTag.exec(comment) ?? [];
  if (/^@since[a-z]/i.test(line)) return undefined;
  const value = withoutCommentEnd(rest);
  const start = base + at;
  const end =
    start + (value === '' ? withoutCommentEnd(line).length : line.length - rest.length + value.length);
  const version = /^(?:(?:JDK|Java|J2SE|SE|v)[ -]?)*(\d+(?:\. ?\d+)*)/i.exec(value)?.[1];
  const isMisspelt = punctuation !== '' || !line.startsWith('@since') || /^@since[^\s*]/.test(line);
  const form = isMisspelt ? 'misspelt' : version ? 'spelt' : /^[a-z].*\d/i.test(value) ? 'foreign' : 'empty';
  return {
    span: { start, end },
    value: { start: end - value.length, end },
    written: detach(value),
    word: detach(wordAt(value, 0)),
    form,
    release: version ? releaseOf(version) : undefined,
  };
}

function wordAt(text: string, start: number): string {
  return withoutCommentEnd(/^\S*/.exec(text.slice(start, start + 100))?.[0] ?? '');
}

function withoutCommentEnd(line: string): string {
  return (line.endsWith('*/') ? line.slice(0, -2) : line).trimEnd();
}

function releaseOf(version: string): number {
  return version.startsWith('1.') ? Math.max(1, parseInt(version.slice(2), 10)) : parseInt(version, 10);
}
