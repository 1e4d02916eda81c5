import type { Document } from '../../core/document';
import type { Edit } from '../../core/edit';
import { lineEndOf } from '../../core/lines';
import { span } from '../../core/span';
import { headerOf } from '../syntax/header';
import { Lexer } from '../syntax/lexer';

/** Puts an import among the others in the order of the alphabet, else after the package, else above the first class. */
export function editToImport(document: Document, name: string): Edit {
  const { text, lines } = document;
  const header = headerOf(document);
  const lineEnd = lineEndOf(text);
  const statement = `import ${name};`;
  const later = header.imports.find(
    (each) => each.kind === 'static' || (each.kind === 'type' && each.name > name),
  );
  const previous = header.imports.findLast(
    (each) => each.kind !== 'static' && each.span.end < (later?.span.start ?? Infinity),
  );
  if (previous) {
    const end = text.indexOf(';', previous.span.end) + 1 || previous.span.end;
    const line = lines.spanOf(lines.positionAt(end).line);
    return {
      span: span(/^\s*(?:\/\/.*)?$/.test(text.slice(end, line.end)) ? line.end : end),
      text: lineEnd + statement,
    };
  }
  if (later) return { span: span(text.lastIndexOf('import', later.span.start)), text: statement + lineEnd };
  if (header.package) return { span: span(header.end), text: lineEnd + lineEnd + statement };
  const { start, doc } = new Lexer(text);
  const isOfClass = doc && !text.slice(doc.start, doc.end).includes('@test');
  return { span: span(isOfClass ? doc.start : start), text: statement + lineEnd + lineEnd };
}
