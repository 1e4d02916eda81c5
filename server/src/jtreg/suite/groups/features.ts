import path from 'node:path';
import type { Checkout } from '../../../checkout/checkout';
import type { Completion, Hover, Link, OutlineItem } from '../../../checkout/language';
import { code } from '../../../core/markdown';
import { span, touches } from '../../../core/span';
import { isScanned } from '../../finder/comments';
import { hoverWithCount } from '../counts';
import { completePath } from '../paths';
import { propertiesOf, typedWord } from '../properties/syntax';
import type { GroupContext } from './checks';
import { groupPaths, maxGroups, memberOf } from './groups';

export function completeGroups(
  { checkout, document, root, groups }: GroupContext,
  offset: number,
): Completion[] {
  const property = propertiesOf(document).properties.find((each) => touches(each.span, offset));
  if (!property || touches(property.key.span, offset)) return [];
  const word = typedWord(document, property, offset);
  const typed = word.text.replace(/^-/, '');
  const { end } = word.span;
  const names = [...groups.keys()].filter((name) => name !== property.key.text && !typed.includes('/'));
  return [
    ...names.map((name): Completion => {
      return { label: `:${name}`, kind: 'module', span: span(offset - typed.length, end), detail: 'group' };
    }),
    ...(typed.startsWith(':') ? [] : completePath(checkout, [root], typed, { offset, end }, isScanned)),
  ];
}

export function hoverGroups(
  { checkout, document, root, groups }: GroupContext,
  offset: number,
): Hover | undefined {
  const property = propertiesOf(document).properties.find((each) => touches(each.span, offset));
  const word = property && [property.key, ...property.words].find((each) => touches(each.span, offset));
  if (!word) return undefined;
  const { kind, name } = word === property.key ? { kind: 'group', name: word.text } : memberOf(word);
  if (kind === 'path') {
    const file = path.resolve(root, name);
    const heading = code(checkout.relative(file) || '.');
    return (
      checkout.files.kindOf(file) && hoverWithCount(checkout, word.span, [file], (count) => heading + count)
    );
  }
  if (!groups.has(name) || groups.size > maxGroups) return undefined;
  const paths = groupPaths(checkout, root, name, groups);
  return hoverWithCount(checkout, word.span, paths, (count) =>
    `Group ${code(name)}${count}\n\n${listPaths(checkout, paths)}`.trim(),
  );
}

/** A Markdown list of the first few. */
function listPaths(checkout: Checkout, paths: readonly string[]): string {
  const shown = paths.slice(0, 10).map((file) => `- ${code(checkout.relative(file) || '.')}`);
  const more = paths.length - shown.length;
  return [...shown, ...(more > 0 ? [`- and ${more} more`] : [])].join('\n');
}

export function linkGroups({ checkout, document, root, groups }: GroupContext): Link[] {
  const members = propertiesOf(document).properties.flatMap(({ words }) => words.map(memberOf));
  return members.flatMap(({ kind, name, span }): Link[] => {
    if (kind === 'group') return (groups.get(name)?.definitions ?? []).map((target) => ({ span, target }));
    const file = path.resolve(root, name);
    return checkout.files.kindOf(file) ? [{ span, target: { path: file } }] : [];
  });
}

export function outlineGroups({ document }: GroupContext): OutlineItem[] {
  return propertiesOf(document)
    .properties.filter(({ key }) => key.text.trim() !== '')
    .map(({ key, span }) => ({ name: key.text, kind: 'group', span }));
}
