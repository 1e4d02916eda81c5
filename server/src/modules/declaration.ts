import type { JtregTest } from '../jtreg/finder/tests';
import { readHeader } from '../java/header';
import type { Edit } from '../text/edit';
import { lineEndOf } from '../text/lines';
import { span, type Span } from '../text/span';

/** One word of `@modules`: `module`, `module/package`, or that with `:open` or `:+open`. */
export interface Entry {
  readonly text: string;
  readonly module: string;
  readonly packageName: string | undefined;
  readonly exports: boolean;
  readonly opens: boolean;
  /** Absent if the test inherits the entry. */
  readonly span: Span | undefined;
}

export function entryOf(text: string, place?: Span): Entry {
  const [, module = '', packageName, modifiers] = /^([^/]*)(?:\/([^:]*)(?::(.*))?)?$/s.exec(text) ?? [];
  const exports = packageName !== undefined && (modifiers?.includes('+open') ?? true);
  return { text, module, packageName, exports, opens: modifiers !== undefined, span: place };
}

/** A test's `@modules`, else what the `modules` of TEST.ROOT and the TEST.properties above it add up to. */
export function declaredBy({ description, folder }: JtregTest): Entry[] {
  const words = description?.wordsOf('modules') ?? [];
  return words.length > 0
    ? words.map((word) => entryOf(word.text, word.span))
    : folder.modules.map((text) => entryOf(text));
}

export function modulesIn(entries: readonly Entry[]): string[] {
  return [...new Set(entries.map(({ module }) => module))];
}

/** The words to write so that a test declares `added`. A first `@modules` hides what is inherited, so it repeats that. */
export function wordsToAdd(test: JtregTest, added: readonly string[]): string[] {
  const inherited = declaredBy(test).filter((entry) => !entry.span);
  return [...new Set([...inherited.map(({ text }) => text), ...added])];
}

export function editToAdd(test: JtregTest, added: readonly string[]): Edit {
  const { text } = test.document;
  const words = wordsToAdd(test, added);
  const lineEnd = lineEndOf(text);
  if (!test.description) {
    const start = readHeader(text).package?.start ?? /^import\s/m.exec(text)?.index ?? 0;
    return {
      span: span(start),
      text: ['/*', ' * @test', ` * @modules ${words.join(' ')}`, ' */', '', ''].join(lineEnd),
    };
  }
  const { tags } = test.description;
  const existing = test.description.named('modules').at(-1);
  if (existing) {
    const last = existing.words.at(-1);
    const margin = last && marginBefore(text, last.span.start);
    const onePerLine = existing.words.length > 1 && margin !== undefined;
    const separator = onePerLine ? lineEnd + margin : ' ';
    return { span: span(existing.span.end), text: words.map((word) => separator + word).join('') };
  }
  const tag = `@modules ${words.join(' ')}`;
  const firstAction = tags.find(({ name }) => /^(?:run$|compile|build|clean)/.test(name));
  const neighbour = firstAction ?? tags.at(-1);
  const { start, end } = neighbour?.span ?? test.anchor;
  const margin = marginBefore(text, start) ?? marginAfterOpening(text, start);
  const separator = margin === undefined ? ' ' : lineEnd + margin;
  return firstAction
    ? { span: span(start), text: tag + separator }
    : { span: span(end), text: separator + tag };
}

/** Takes out an entry with its line, and the tag with its last entry, since jtreg rejects an empty one. */
export function editToRemove(test: JtregTest, place: Span): Edit {
  const { text } = test.document;
  const tags = test.description?.tags ?? [];
  const index = tags.findIndex((tag) => tag.span.start <= place.start && place.end <= tag.span.end);
  const words = tags[index]?.words.map((word) => word.span) ?? [];
  const at = words.findIndex(({ start }) => start === place.start);
  const [previous, next] = [words[at - 1], words[at + 1]];
  if (previous) return { span: span(previous.end, place.end), text: '' };
  if (next) return { span: span(place.start, next.start), text: '' };
  const start = tags[index]?.span.start ?? place.start;
  const before = text.slice(0, start).search(/(?:\r\n|\n|\r)[ \t*#]*$|[ \t]+$/);
  return { span: span(before < 0 ? start : before, place.end), text: '' };
}

function lineBefore(text: string, offset: number): string {
  return text.slice(
    Math.max(text.lastIndexOf('\n', offset - 1), text.lastIndexOf('\r', offset - 1)) + 1,
    offset,
  );
}

/** What stands before a word that is the first on its line of a comment. */
function marginBefore(text: string, offset: number): string | undefined {
  return /^[ \t*#]*$/.exec(lineBefore(text, offset))?.[0];
}

/** The margin that lines up with a word that follows `/*`, unless the comment ends on that line. */
function marginAfterOpening(text: string, offset: number): string | undefined {
  const opening = /^([ \t]*)\/\*+[ \t]*$/.exec(lineBefore(text, offset));
  const [rest = ''] = text.slice(offset).split(/[\r\n]/, 1);
  return opening && !rest.includes('*/') ? `${opening[1]} * ` : undefined;
}
