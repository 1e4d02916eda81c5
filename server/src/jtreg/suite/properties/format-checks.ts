import type { Document } from '../../../core/document';
import type { Fix } from '../../../core/edit';
import type { Finding } from '../../../core/finding';
import { span, type Span } from '../../../core/span';
import type { Word } from '../../../core/word';
import { report } from '../rules';
import { propertiesOf, type Property } from './syntax';

const saveAsUtf8 = 'Save the file as UTF-8 without a byte-order mark.';

/** `first` is the file's first property or entry. A mark before a comment only harms a group file. */
export function checkEncoding(document: Document, first: Span | undefined, isGroupFile = false): Finding[] {
  if (document.encoding === 'latin1' && isGroupFile) {
    const at = document.text.search(/\P{ASCII}/u);
    const message = `This character is not UTF-8, so jtreg cannot read the groups of this suite. ${saveAsUtf8}`;
    return [report('suite/unreadable-file', span(at, at + 1), message)];
  }
  if (document.encoding === 'utf-8' || document.encoding === 'latin1') return [];
  const firstLine = document.lines.spanOf(0);
  if (document.encoding !== 'utf-8-bom') {
    return [report('suite/unreadable-file', firstLine, `jtreg cannot read UTF-16. ${saveAsUtf8}`)];
  }
  if (isGroupFile) {
    const message = `jtreg takes the byte-order mark for the name of a group, and rejects it. ${saveAsUtf8}`;
    return [report('suite/unreadable-file', firstLine, message)];
  }
  if (!first || first.start > firstLine.end) return [];
  const message = `jtreg takes the byte-order mark for a part of the first word, so this line has no effect. ${saveAsUtf8}`;
  return [report('suite/byte-order-mark', firstLine, message)];
}

/** The faults that any file in the format of Java properties can have. */
export function checkFormat(document: Document, isGroupFile: boolean): Finding[] {
  const { properties, badEscapes } = propertiesOf(document);
  const last = new Map(properties.map((property) => [property.key.text, property]));
  const replaced = properties.flatMap((property) => {
    const later = last.get(property.key.text);
    if (!later || later === property || !property.separator || /^$|^[*/]/.test(property.key.text)) return [];
    const line = document.lines.positionAt(later.span.start).line + 1;
    const message = `${property.key.text} is defined again on line ${line}, so this definition has no effect. Join the two.`;
    return [report('suite/duplicate-definition', property.key.span, message)];
  });
  const badEscape = 'Four hex digits must follow \\u, so jtreg cannot read this file. Write paths with /.';
  return [
    ...checkEncoding(document, properties[0]?.span, isGroupFile),
    ...badEscapes.map((escape) => report('suite/unreadable-file', escape, badEscape)),
    ...replaced,
  ];
}

/** If a line that defines nothing stands right below a property, the fix that makes it continue that property. */
export function continuationFix(
  document: Document,
  above: Property | undefined,
  line: Property,
): Fix | undefined {
  const { text, lines } = document;
  const definesNothing = line.separator === undefined || line.key.text === '' || line.key.text === '-';
  if (!above || !definesNothing) return undefined;
  const number = lines.positionAt(above.span.end).line;
  if (lines.positionAt(line.span.start).line !== number + 1) return undefined;
  const { start, end } = lines.spanOf(number);
  const kept = text.slice(start, end).trimEnd().replace(/\\$/, '').trimEnd();
  if (kept === '') return undefined;
  return {
    title: 'End the line above with \\',
    edits: [{ span: span(start + kept.length, end), text: ' \\' }],
  };
}

export const lostContinuation =
  'The line above does not end in \\ with nothing after it, so jtreg takes this line for a new definition.';

/** If a word is the first of a continued line, the fix that ends the definition before it. */
export function strayContinuationFix({ text, lines }: Document, word: Word): Fix | undefined {
  const number = lines.positionAt(word.span.start).line;
  if (number === 0 || text.slice(lines.startOf(number), word.span.start).trim() !== '') return undefined;
  const { start, end } = lines.spanOf(number - 1);
  const kept = text.slice(start, end - 1).trimEnd();
  return { title: 'Remove the \\ above', edits: [{ span: span(start + kept.length, end), text: '' }] };
}
