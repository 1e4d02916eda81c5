import path from 'node:path';
import { derived, type Checkout } from '../../../checkout/checkout';
import type { Context } from '../../../checkout/language';
import { changeTo, type Fix } from '../../../core/edit';
import type { Finding } from '../../../core/finding';
import { lineEndOf } from '../../../core/lines';
import { span } from '../../../core/span';
import { didYouMean, nearest } from '../../../core/suggest';
import type { Word } from '../../../core/word';
import { removeWord } from '../fixes';
import { mendPath } from '../paths';
import {
  checkFormat,
  continuationFix,
  lostContinuation,
  strayContinuationFix,
} from '../properties/format-checks';
import { propertiesOf, type Property } from '../properties/syntax';
import { report } from '../rules';
import {
  groupFilesOf,
  groupsIn,
  maxGroups,
  memberOf,
  savedGroupFile,
  tooManyGroups,
  type Groups,
} from './groups';

/** A group file in its suite, with the groups as they will be once it is saved. */
export interface GroupContext extends Context {
  readonly root: string;
  readonly groups: Groups;
}

export function inSuite(context: Context): GroupContext {
  const { checkout, document } = context;
  const folder = path.dirname(document.path);
  const root = checkout.testRootOf(folder) ?? folder;
  const files = new Set([...groupFilesOf(checkout, root), document.path]);
  const documents = [...files].flatMap((file) =>
    file === document.path ? document : (savedGroupFile(checkout, file) ?? []),
  );
  return { ...context, root, groups: groupsIn(documents) };
}

export function checkGroups(context: GroupContext): Finding[] {
  const { document, groups } = context;
  if (groups.size > maxGroups)
    return [report('suite/too-many-groups', document.lines.spanOf(0), tooManyGroups)];
  const { properties } = propertiesOf(document);
  const last = new Map(properties.map((property) => [property.key.text, property]));
  const findings = properties.flatMap((property, index) => {
    const badName = checkName(context, property, properties[index - 1]);
    // jtreg never sees the members of a definition that a later one replaces.
    return badName ?? (last.get(property.key.text) === property ? checkMembers(context, property) : []);
  });
  return [...checkFormat(document, true), ...checkIsUsed(context), ...findings];
}

function checkIsUsed({ checkout, document, root }: GroupContext): Finding[] {
  const rootFile = checkout.files.read(path.join(root, 'TEST.ROOT'));
  if (!rootFile || groupFilesOf(checkout, root).includes(document.path)) return [];
  const name = path.relative(root, document.path).replaceAll(path.sep, '/');
  const listed = propertiesOf(rootFile).properties.findLast(({ key }) => key.text === 'groups');
  const lineEnd = lineEndOf(rootFile.text);
  const newLine = `${/(^|[\r\n])$/.test(rootFile.text) ? '' : lineEnd}groups=${name}${lineEnd}`;
  const edit = listed
    ? { span: span(listed.words.at(-1)?.span.end ?? listed.span.end), text: ` ${name}` }
    : { span: span(rootFile.text.length), text: newLine };
  const message = `The groups property of TEST.ROOT does not name ${name}, so jtreg knows none of these groups. Add it there.`;
  const fix = { title: `Add ${name} to TEST.ROOT`, edits: [{ ...edit, path: rootFile.path }] };
  return [report('suite/unused-group-file', document.lines.spanOf(0), message, [fix])];
}

function checkName(
  { document }: GroupContext,
  property: Property,
  above: Property | undefined,
): Finding | undefined {
  const { key, words } = property;
  const isValid = /^[a-z]\w*$/i.test(key.text);
  // `name member`, with no `=`, is a definition too; a lone or indented word hardly is.
  const isIndented = document.lines.positionAt(key.span.start).character > 0;
  const continuation =
    (!isValid || isIndented || words.length === 0) && continuationFix(document, above, property);
  if (continuation) {
    const rule = isValid ? 'suite/lost-continuation' : 'suite/bad-group-name';
    const outcome = isValid
      ? ''
      : ` '${key.text}' is no valid name for a group, so jtreg rejects the suite's groups.`;
    return report(rule, property.span, lostContinuation + outcome, [continuation]);
  }
  if (isValid) return undefined;
  const message = `'${key.text}' is no valid name, so jtreg rejects the suite's groups. Start with a letter, and go on with letters, digits and _.`;
  const mended = /^[a-z][\w.-]*$/i.test(key.text) ? key.text.replace(/[.-]/g, '_') : undefined;
  return report(
    'suite/bad-group-name',
    key.text ? key.span : property.span,
    message,
    changeTo(key.span, mended),
  );
}

function checkMembers(context: GroupContext, { key, words }: Property): Finding[] {
  const findings: Finding[] = [];
  const seen = new Set<string>();
  for (const [index, word] of words.entries()) {
    const member = word.text.replace(/(?<=.)\/$/, '');
    const previous = words[index - 1];
    if (previous && seen.has(member)) {
      const removal = {
        title: `Remove this ${word.text}`,
        edits: [{ span: span(previous.span.end, word.span.end), text: '' }],
      };
      findings.push(
        report('suite/repeated-member', word.span, `The group has ${word.text} already.`, [removal]),
      );
      continue;
    }
    seen.add(member);
    const isPath = memberOf(word).kind === 'path';
    const finding = isPath ? checkPath(context, word) : checkReference(context, key.text, word);
    const swallowed = finding && checkSwallowed(context, word, words[index + 1]);
    if (swallowed) return [...findings, swallowed];
    if (finding) findings.push(finding);
  }
  return findings;
}

/** A comment or the next definition, which a `\` has made a part of this one. */
function checkSwallowed({ document }: GroupContext, word: Word, next: Word | undefined): Finding | undefined {
  if (word.text.startsWith('#')) {
    const message =
      'A comment cannot stand inside a definition, so jtreg takes its words for missing files. Move it above the group.';
    return report('suite/missing-file', word.span, message);
  }
  const fix = (word.text.includes('=') || next?.text.startsWith('=')) && strayContinuationFix(document, word);
  if (!fix) return undefined;
  const message =
    'The line above ends in \\, so jtreg takes this definition for a list of missing files. Remove the \\.';
  return report('suite/missing-file', word.span, message, [fix]);
}

/** A group file holds thousands of paths, and a keystroke changes one. */
const existsAt = derived(
  (checkout: Checkout, written: string): boolean =>
    checkout.files.kindOf(path.resolve(written)) !== undefined,
);

function checkPath({ checkout, document, root, groups }: GroupContext, word: Word): Finding | undefined {
  const { name, span: at } = memberOf(word);
  const exists = (file: string): boolean => existsAt(checkout, `${root}/${file}`);
  if (exists(name)) return undefined;
  const [file = ''] = name.split('#');
  const hasId = file !== name && file !== '' && exists(file);
  const meant = hasId ? file : groups.has(name) ? `:${name}` : mendPath(checkout, root, name);
  const fault = hasId ? 'A group cannot name an #id' : `${name} does not exist`;
  const message = `${fault}, so jtreg rejects the suite's groups.${didYouMean(meant) || ' Correct or remove it.'}`;
  const removal = { title: `Remove ${word.text}`, edits: [removeWord(document, word.span)] };
  return report('suite/missing-file', word.span, message, [...changeTo(at, meant), removal]);
}

function checkReference({ document, groups }: GroupContext, owner: string, word: Word): Finding | undefined {
  const { name, excluded, span: at } = memberOf(word);
  const removal = (): Fix[] => [{ title: `Remove ${word.text}`, edits: [removeWord(document, word.span)] }];
  if (!groups.has(name)) {
    const meant = nearest(
      name,
      [...groups.keys()].filter((other) => other !== owner),
    );
    const outcome = excluded ? 'nothing is left out' : "jtreg rejects the suite's groups";
    const message = `There is no group '${name}', so ${outcome}.${didYouMean(meant) || ' Define or remove it.'}`;
    const rule = excluded ? 'suite/undefined-exclusion' : 'suite/undefined-group';
    return report(rule, word.span, message, [...changeTo(at, meant), ...removal()]);
  }
  const cycle = routeBetween(groups, name, owner);
  if (!cycle) return undefined;
  const shown = cycle.length > 8 ? [...cycle.slice(0, 6), '…', owner] : cycle;
  const message = `${owner} depends on itself (${[owner, ...shown].join(' → ')}), so jtreg cannot expand it. Remove one of these references.`;
  return report('suite/cyclic-group', word.span, message, removal());
}

/** The shortest chain of references from one group to another, with both ends. */
function routeBetween(groups: Groups, from: string, to: string): string[] | undefined {
  const reachedFrom = new Map<string, string | undefined>([[from, undefined]]);
  for (const name of reachedFrom.keys()) {
    if (name === to) break;
    for (const member of groups.get(name)?.members ?? []) {
      if (member.kind === 'group' && !reachedFrom.has(member.name)) reachedFrom.set(member.name, name);
    }
  }
  if (!reachedFrom.has(to)) return undefined;
  const route: string[] = [];
  for (let name: string | undefined = to; name !== undefined; name = reachedFrom.get(name)) route.push(name);
  return route.reverse();
}
