import path from 'node:path';
import type { Context, Language, Link, OutlineItem } from '../../checkout/language';
import { perDocument } from '../../core/document';
import { span } from '../../core/span';
import { commandOf, parseJtr, resultStem, type Section } from './jtr';
import { parseCompilerError } from './messages';
import { relocation, sourceFoldersOf, sourceOfFrame, sourcePathOfResult } from './recorded-paths';
import { parseFrame } from './stacks';

const maxLinks = 5000;

const jtrOf = perDocument(({ text }) => parseJtr(text));

export const jtrLanguage: Language = {
  name: 'jtreg results',
  rules: {},
  handles: (file) => file.endsWith('.jtr'),

  outline: ({ document }) => {
    const { headers, sections } = jtrOf(document);
    const items = headers.map(({ name, span }): OutlineItem => ({ name, kind: 'section', span }));
    return [...items, ...sections.map(outlineOf)].filter(({ name }) => name.trim() !== '');
  },

  folds: ({ document }) => {
    const { headers, sections } = jtrOf(document);
    const parts = [...headers, ...sections.flatMap((section) => [section, ...section.streams])];
    return parts
      .map((part) => part.span)
      .filter(({ start, end }) => document.text.indexOf('\n', start) < end);
  },

  links: linksOf,
};

function outlineOf(section: Section): OutlineItem {
  const command = commandOf(section);
  return {
    name: command || section.name,
    detail: section.verdict && `${section.verdict.kind}: ${section.verdict.reason}`,
    kind: command ? 'action' : 'section',
    span: section.span,
    children: section.streams
      .filter(({ name, text }) => name.trim() !== '' && text !== '')
      .map(({ name, span }) => ({ name, kind: 'section', span })),
  };
}

/** Links the test, stack frames, compiler errors and hs_err files, where the file exists. */
function linksOf({ document, checkout }: Context): Link[] {
  const jtr = jtrOf(document);
  const suites = checkout.testRoots.map((root) => checkout.relative(root));
  const { local } = relocation(jtr, checkout.root, suites);
  const folders = sourceFoldersOf(jtr).map(local);
  const sourcePath = sourcePathOfResult(checkout, jtr, local);
  const links: Link[] = [];
  for (const { 0: line, index } of document.text.matchAll(/^.+/gm)) {
    const link = (start: number, end: number, files: readonly string[], lineNumber?: number): void => {
      const file = files.find((each) => path.isAbsolute(each) && checkout.files.isFile(each));
      const position = lineNumber === undefined ? undefined : { line: lineNumber, character: 0 };
      if (file) links.push({ span: span(index + start, index + end), target: { path: file, position } });
    };
    const frame = parseFrame(line);
    const error = parseCompilerError(line);
    const crashLog = /[/\\](hs_err_pid\d+\.log)$/.exec(line)?.[1];
    if (frame) {
      link(line.indexOf('(') + 1, line.indexOf(')'), [sourceOfFrame(sourcePath, frame) ?? ''], frame.line);
    } else if (error) {
      const files = [local(error.file), ...folders.map((folder) => path.join(folder, error.file))];
      link(0, error.file.length, files, error.line);
    } else if (crashLog) {
      // jtreg moves what a test leaves behind into a folder beside its result.
      link(line.length - crashLog.length, line.length, [path.join(resultStem(document.path), crashLog)]);
    } else if (line.startsWith('$file=')) {
      link('$file='.length, line.length, [local(jtr.properties.get('$file') ?? '')]);
    }
    if (links.length === maxLinks) break;
  }
  return links;
}
