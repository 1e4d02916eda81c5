import path from 'node:path';
import type { Completion, Context, Hover, Location } from '../checkout/language';
import { modulesOf, packageFolders } from '../checkout/modules';
import type { Document } from '../core/document';
import { code } from '../core/markdown';
import { span, touches, type Span } from '../core/span';
import { readModuleInfo } from '../java/syntax/module-info';
import { descriptionsOf } from '../jtreg/finder/description';
import { entryOf, isSuiteFile, wordsIn, type Entry } from './declaration';
import { sourceGraphOf, sourceModulesOf } from './reading/source-graph';

/** The module's or the package's name at the cursor. */
interface Part {
  readonly entry: Entry;
  /** Absent if the cursor is on the module's name. */
  readonly packageName: string | undefined;
  readonly span: Span;
}

function partAt(document: Document, offset: number): Part | undefined {
  const word = wordsIn(document).find((each) => touches(each.span, offset));
  if (!word) return undefined;
  const entry = entryOf(word.text);
  const slash = word.span.start + entry.module.length;
  if (offset <= slash) return { entry, packageName: undefined, span: span(word.span.start, slash) };
  const place = span(slash + 1, slash + 1 + (entry.packageName ?? '').length);
  return touches(place, offset) ? { entry, packageName: entry.packageName, span: place } : undefined;
}

/** Whether a word that is typed here would be one more of a `@modules`. */
function startsEntry(document: Document, offset: number): boolean {
  const description = descriptionsOf(document).find(({ comment }) => touches(comment.body, offset));
  const tag = description?.tags.findLast(({ head }) => head.span.start <= offset);
  const inWord = tag?.words.some((word) => touches(word.span, offset));
  return tag?.name === 'modules' && !inWord && /\s/.test(document.text.charAt(offset - 1));
}

export function completionsAt({ document, checkout }: Context, offset: number): Completion[] {
  const part = partAt(document, offset);
  if (part?.packageName !== undefined) {
    const graph = sourceGraphOf(checkout);
    const { module } = part.entry;
    const isApi = (name: string): boolean => graph.exporterOf(name) === module;
    // An exported package is listed only to open it.
    return graph
      .packagesOf(module)
      .toSorted((a, b) => Number(isApi(a)) - Number(isApi(b)))
      .map((label) => ({
        label,
        kind: 'folder',
        span: part.span,
        detail: isApi(label) ? 'exported' : 'internal',
      }));
  }
  // A suite file gets the names of modules with its other values.
  if (isSuiteFile(document.path) || !(part ?? startsEntry(document, offset))) return [];
  const place = part?.span ?? span(offset);
  return [...modulesOf(checkout).keys()].map((label) => ({ label, kind: 'module', span: place }));
}

export function hoverAt({ document, checkout }: Context, offset: number): Hover | undefined {
  const part = partAt(document, offset);
  if (!part) return undefined;
  const graph = sourceGraphOf(checkout);
  const { entry, packageName } = part;
  const module = graph.get(entry.module);
  if (!module) return undefined;
  const hover = (...paragraphs: string[]): Hover => ({ span: part.span, markdown: paragraphs.join('\n\n') });
  if (packageName === undefined) {
    const list = (label: string, names: readonly string[]): string[] =>
      names.length > 0 ? [`${label} ${names.toSorted().map(code).join(', ')}.`] : [];
    const others = [...graph.closure([module.name])].filter((name) => name !== module.name);
    return hover(
      `Module ${code(module.name)}`,
      ...list('Brings in', others),
      ...list('Provides', [...module.provides.keys()]),
    );
  }
  if (!graph.mayHold(module.name, packageName)) return undefined;
  const isApi = module.exports.includes(packageName);
  const effects = [
    ...(entry.exports && !isApi ? ['exports it to the test, for javac and the JVM'] : []),
    ...(entry.opens ? ['opens it to deep reflection at run time'] : []),
  ];
  return hover(
    `${isApi ? 'Exported' : 'Internal'} package ${code(packageName)} of ${code(module.name)}`,
    effects.length > 0
      ? `jtreg ${effects.join(', and ')}.`
      : 'The name of the module alone has the same effect.',
  );
}

export function definitionsAt({ document, checkout }: Context, offset: number): Location[] {
  const part = partAt(document, offset);
  const module = part && sourceModulesOf(checkout).get(part.entry.module);
  if (!module) return [];
  if (part.packageName === undefined) {
    const source = checkout.files.read(module.infoFile);
    const declared = source && readModuleInfo(source.text);
    return [{ path: module.infoFile, position: declared && source.lines.positionAt(declared.span.start) }];
  }
  // An editor cannot go to a folder.
  const files = packageFolders(checkout, module, part.packageName).flatMap((folder) =>
    [...checkout.files.list(folder).keys()]
      .filter((name) => name.endsWith('.java'))
      .map((name) => path.join(folder, name)),
  );
  const file = files.find((each) => path.basename(each) === 'package-info.java') ?? files[0];
  return file === undefined ? [] : [{ path: file }];
}
