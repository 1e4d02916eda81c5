import type { Context } from '../checkout/language';
import type { Fix } from '../core/edit';
import { touches, type Span } from '../core/span';
import { wordAt } from '../java/assist/half-typed';
import { Names } from '../java/assist/names';
import { JavaFile } from '../java/model/java-file';
import { isCapital } from '../java/syntax/body-facts';
import { isName, nodeAt } from '../java/syntax/member-tree';
import { findClasses, packagesFor } from './classes';
import { editsToUse } from './needs';
import { sourcePathOf } from './source-path';

const maxImportFixes = 5;

/** For a class that does not resolve, in code or in an import, offers each class of that name with what it needs. */
export function importFixes(context: Context, { start: offset }: Span): Fix[] {
  const { checkout, document } = context;
  const file = new JavaFile(document, sourcePathOf(checkout, document));
  const imported = file.outline.imports.find((each) => each.kind !== 'module' && touches(each.span, offset));
  const capital = imported
    ? document.text.slice(imported.span.start, imported.span.end).search(/(?<=\.)[A-Z]/)
    : -1;
  const word = wordAt(document.text, imported && capital >= 0 ? imported.span.start + capital : offset);
  const name = document.text.slice(word.start, word.end);
  if (!isCapital(name.charCodeAt(0))) return [];
  const names = new Names(file);
  const root = imported ? undefined : names.typerAt(word.start)?.scopes.piece.root;
  const isSimpleName = root && isName(nodeAt(root, word.start)) && document.text[word.start - 1] !== '.';
  if (!(imported ?? isSimpleName) || names.at(word.start)) return [];

  const written = file.outline.imports.find((each) => `${each.name}.`.includes(`.${name}.`));
  return findClasses(checkout, packagesFor(context, file.sourcePath), file.scope.packageName, (each) =>
    each === name ? 0 : undefined,
  )
    .filter(({ qualifiedName }) => !written || `${written.name}.`.startsWith(`${qualifiedName}.`))
    .slice(0, maxImportFixes)
    .map((candidate) => {
      const needsImport = !written && candidate.packageName !== file.scope.packageName;
      const title = needsImport ? `Import ${candidate.qualifiedName}` : `Add @library ${candidate.library}`;
      return { title, edits: editsToUse(context, word, candidate, needsImport), isQuickFix: true };
    })
    .filter(({ edits }) => edits.length > 0);
}
