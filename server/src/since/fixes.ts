import { indentAt } from '../java/declarations';
import type { Edit, Fix } from '../text/edit';
import { lineEndOf } from '../text/lines';
import { type Span, span } from '../text/span';
import type { ApiElement } from './element';
import { admits } from './verdicts';

/** Gives an element the right tag, if the right one is known and the element has a place of its own for it. */
export function fixOf(text: string, element: ApiElement, sharing: readonly ApiElement[]): Fix | undefined {
  const { tag, real, doc, start, implicit } = element;
  if (implicit || real.doubt || sharing.some((other) => other.real.latest !== real.latest)) return undefined;
  // Below 9 the author's own release is more exact than ours.
  const meant = tag?.release !== undefined && admits(real, tag.release) ? tag.release : real.latest;
  const release = meant < 9 ? `1.${meant}` : String(meant);
  const since = `@since ${release}`;
  if (!tag)
    return {
      title: `Add ${since}`,
      edits: [doc ? addToComment(text, doc, since) : newComment(text, start, since)],
    };
  if (tag.form === 'foreign')
    return { title: `Add ${since}`, edits: [{ span: span(tag.value.start), text: `${release}, ` }] };
  return {
    title: `Change to ${since}`,
    edits: [tag.form === 'valid' ? { span: tag.value, text: release } : { span: tag.span, text: since }],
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
