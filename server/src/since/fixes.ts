import type { Edit, Fix } from '../core/edit';
import { lineEndOf } from '../core/lines';
import { span, type Span } from '../core/span';
import { indentAt } from '../java/syntax/outline';
import type { ApiElement } from './element';
import { oldestRelease } from './history/releases';
import { admits, tagHolder } from './standing';

/** None unless the right release is known, and the element has a place for a tag. */
export function fixesOf(text: string, element: ApiElement, needsWholeWord: boolean = false): Fix[] {
  const { real, implicit } = element;
  if (implicit || real.doubt) return [];
  // The oldest release of the history stands for all before it.
  const isGuess = real.latest <= oldestRelease;
  return [{ ...rightTag(text, element, needsWholeWord), isGuess }, ...removal(text, element)];
}

/** The history does not tell 9 from the releases before it, so the enclosing tag may be nearer the truth than a 9. */
function removal(text: string, { kind, tag, real, parent }: ApiElement): Fix[] {
  const inherited = kind !== 'package' && parent ? tagHolder(parent)?.tag : undefined;
  if (tag?.form !== 'valid' || real.latest !== oldestRelease || !admits(real, inherited?.release)) return [];
  const before = /(\r\n?|\n)[ \t]*(\*|\/\/\/)[ \t]*$/.exec(
    text.slice(Math.max(0, tag.span.start - 200), tag.span.start),
  );
  const fillsLine = before && /^[ \t]*[\r\n]/.test(text.slice(tag.span.end, tag.span.end + 200));
  const removed = span(tag.span.start - (fillsLine ? before[0].length : 0), tag.span.end);
  return [
    {
      title: `Remove the tag, and inherit @since ${inherited?.written}`,
      edits: [{ span: removed, text: '' }],
    },
  ];
}

function rightTag(text: string, { tag, real, doc, start }: ApiElement, needsWholeWord: boolean): Fix {
  // Below 9 the author's own release is more exact than ours.
  const meant = tag?.release !== undefined && admits(real, tag.release) ? tag.release : real.latest;
  const release = meant < oldestRelease ? `1.${meant}` : String(meant);
  const since = `@since ${release}`;
  if (!tag)
    return {
      title: `Add ${since}`,
      edits: [doc ? addToComment(text, doc, since) : newComment(text, start, since)],
    };
  if (tag.form === 'foreign')
    return {
      title: `Add ${since}`,
      edits: [{ span: span(tag.value.start), text: needsWholeWord ? `${release} ` : `${release}, ` }],
    };
  return {
    title: `Change to ${since}`,
    edits: [
      tag.form === 'valid'
        ? {
            span: needsWholeWord ? span(tag.value.start, tag.value.start + tag.word.length) : tag.value,
            text: release,
          }
        : { span: tag.span, text: since },
    ],
  };
}

function newComment(text: string, start: number, tag: string): Edit {
  const indent = indentAt(text, start);
  if (indent === undefined) return { span: span(start), text: `/** ${tag} */ ` };
  return { span: span(start), text: ['/**', ` * ${tag}`, ' */', ''].join(lineEndOf(text) + indent) };
}

function addToComment(text: string, doc: Span, tag: string): Edit {
  const comment = text.slice(doc.start, doc.end);
  const newLine = lineEndOf(text) + (indentAt(text, doc.start) ?? '');
  const isMarkdown = comment.startsWith('///');
  const prefix = isMarkdown ? '///' : ' *';
  const content = (isMarkdown ? comment : comment.slice(0, -2)).trimEnd();
  const lines = content.split(/\r\n?|\n/).map((line) => line.replace(/^\s*(\/\/\/|\/?\*+)/, '').trim());
  // A blank line sets the first block tag off from the description.
  const needsBlank = lines.at(-1) !== '' && !lines.some((line) => line.startsWith('@'));
  const added = (needsBlank ? newLine + prefix : '') + `${newLine}${prefix} ${tag}`;
  if (isMarkdown) return { span: span(doc.end), text: added };
  if (lines.length > 1)
    return { span: span(doc.start + content.length, doc.end), text: `${added}${newLine} */` };
  return { span: doc, text: `/**${lines[0] ? `${newLine} * ${lines[0]}` : ''}${added}${newLine} */` };
}
