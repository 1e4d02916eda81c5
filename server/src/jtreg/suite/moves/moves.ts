import path from 'node:path';
import type { Checkout } from '../../../checkout/checkout';
import type { Move } from '../../../checkout/language';
import { walk } from '../../../checkout/walk';
import type { Document } from '../../../core/document';
import type { Edit } from '../../../core/edit';
import { isWithin } from '../../../core/paths';
import { inSlices } from '../../../core/slices';
import { span } from '../../../core/span';
import { splitTestName } from '../../../core/test-id';
import { testsOfFile } from '../../finder/list';
import { groupFilesOf, memberOf } from '../groups/groups';
import { isProblemListName, problemLinesOf } from '../problem-lists/problem-list';
import { withoutBrackets } from '../properties/folder';
import { propertiesOf } from '../properties/syntax';
import { basesOf, targetOf } from '../properties/table';
import { relocation, respell, respellRooted, type Relocation } from './relocation';
import { editsInTags } from './tags';

/** The edits to tags, groups, problem lists and properties that keep them true across some moves. */
export async function editsForMoves(checkout: Checkout, moves: readonly Move[]): Promise<Edit[]> {
  const moved = relocation(moves);
  // Whatever names a moved path from outside it has to mention its last name.
  const names = moves.map(({ from }) => path.basename(from).replace(/\.\w+$/, ''));
  const isAffected = ({ path: file, text }: Document): boolean =>
    moved(file) !== file || names.some((name) => text.includes(name));

  const edits: Edit[] = [];
  const edit = (file: string, editsOf: (document: Document) => Edit[]): void => {
    const document = checkout.files.read(file);
    for (const each of document ? editsOf(document) : []) edits.push({ ...each, path: file });
  };
  for (const root of suitesAffectedBy(checkout, moves)) {
    for (const file of new Set(groupFilesOf(checkout, root))) {
      edit(file, (document) => editsInGroups(moved, root, document));
    }
    const enter = (folder: string): boolean => checkout.testRootOf(folder) === root;
    await inSlices(walk(root, { enter }), (file) => {
      const name = path.basename(file);
      if (isProblemListName(name)) edit(file, (document) => editsInProblemList(moved, root, document));
      if (name === 'TEST.ROOT' || name === 'TEST.properties') {
        edit(file, (document) => editsInProperties(checkout, moved, document));
      }
      for (const test of testsOfFile(checkout, file).filter(({ document }) => isAffected(document))) {
        for (const each of editsInTags(checkout, moved, test)) edits.push({ ...each, path: file });
      }
    });
  }
  return edits;
}

/** Every suite can reach all of test/ as a library, and nothing names what lies outside. */
function suitesAffectedBy(checkout: Checkout, moves: readonly Move[]): Set<string> {
  const own = moves.flatMap(({ from }) => checkout.testRootOf(from) ?? []);
  const isReachable = own.length > 0 || moves.some(({ from }) => isWithin(checkout.resolve('test'), from));
  return new Set(isReachable ? [...checkout.testRoots, ...own] : []);
}

/** A path from a suite's root cannot follow a file out of the suite. It stays, and is then reported as stale. */
function respellInSuite(moved: Relocation, root: string, name: string): string | undefined {
  return respellRooted(moved, name, [root], path.resolve(path.join(root, name)));
}

function editsInGroups(moved: Relocation, root: string, document: Document): Edit[] {
  const members = propertiesOf(document).properties.flatMap(({ words }) => words.map(memberOf));
  return members.flatMap(({ kind, span }) => {
    const text = kind === 'path' && respellInSuite(moved, root, document.text.slice(span.start, span.end));
    return text ? [{ span, text }] : [];
  });
}

function editsInProblemList(moved: Relocation, root: string, document: Document): Edit[] {
  return problemLinesOf(document).flatMap(({ test }) => {
    const { file } = splitTestName(test.text);
    const text = respellInSuite(moved, root, file);
    return text ? [{ span: span(test.span.start, test.span.start + file.length), text }] : [];
  });
}

function editsInProperties(checkout: Checkout, moved: Relocation, document: Document): Edit[] {
  return propertiesOf(document).properties.flatMap(({ key, words }) =>
    words.flatMap((word) => {
      const found = targetOf(checkout, document.path, key.text, word.text);
      if (!found) return [];
      const name = withoutBrackets(word.text);
      const text = name.startsWith('/')
        ? respellRooted(moved, name, basesOf(checkout, document.path, key.text, name), found.target)
        : respell(moved, name, found.base, found.target);
      return text ? [{ span: word.span, text: name === word.text ? text : `[${text}]` }] : [];
    }),
  );
}
