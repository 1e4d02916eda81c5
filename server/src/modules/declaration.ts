import path from 'node:path';
import type { Document } from '../core/document';
import type { Edit, Fix } from '../core/edit';
import { lineEndOf } from '../core/lines';
import type { Span } from '../core/span';
import type { Word } from '../core/word';
import { headerOf } from '../java/syntax/header';
import { descriptionsOf } from '../jtreg/finder/description';
import type { JtregTest } from '../jtreg/finder/tests';
import { propertiesOf } from '../jtreg/suite/properties/syntax';
import { addTag, insertion, marginStart, removeWord } from '../jtreg/tags/edits';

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

export function isSuiteFile(file: string): boolean {
  return ['TEST.ROOT', 'TEST.properties'].includes(path.basename(file));
}

/** The entries that are written in a test's file or in a suite file. */
export function wordsIn(document: Document): readonly Word[] {
  return isSuiteFile(document.path)
    ? (propertiesOf(document).properties.findLast(({ key }) => key.text === 'modules')?.words ?? [])
    : descriptionsOf(document).flatMap((description) => description.wordsOf('modules'));
}

export function modulesIn(entries: readonly Entry[]): string[] {
  return [...new Set(entries.map(({ module }) => module))];
}

/** The words to write so that a test declares `added`. A first `@modules` hides what is inherited, so it repeats that. */
export function wordsToAdd(test: JtregTest, added: readonly string[]): string[] {
  const inherited = declaredBy(test).filter((entry) => !entry.span);
  return [...new Set([...inherited.map(({ text }) => text), ...added])];
}

export function editsToAdd(test: JtregTest, added: readonly string[]): readonly Edit[] {
  const { text } = test.document;
  const words = wordsToAdd(test, added);
  const lineEnd = lineEndOf(text);
  if (!test.description) {
    const { start } = headerOf(test.document);
    return [
      insertion(start, ['/*', ' * @test', ` * @modules ${words.join(' ')}`, ' */', '', ''].join(lineEnd)),
    ];
  }
  const { document, description } = test;
  const existing = description.named('modules').at(-1);
  if (!existing) return addTag({ document, description }, `@modules ${words.join(' ')}`).edits;
  const start = existing.words.length > 1 ? existing.words.at(-1)?.span.start : undefined;
  const margin = start === undefined ? undefined : marginStart(text, start);
  // Entries that stand one to a line go on that way.
  const separator = margin === undefined ? ' ' : lineEnd + text.slice(margin, start);
  return [insertion(existing.span.end, words.map((word) => separator + word).join(''))];
}

export function removalOf({ document, description }: JtregTest, place: Span): Fix[] {
  return (description?.named('modules') ?? []).flatMap((tag) =>
    tag.words
      .filter((word) => word.span.start === place.start)
      .map((word) => removeWord(document, tag, word)),
  );
}
