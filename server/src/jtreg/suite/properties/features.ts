import path from 'node:path';
import type { Completion, Context, Hover, Link } from '../../../checkout/language';
import { modulesOf } from '../../../checkout/modules';
import { code } from '../../../core/markdown';
import { span, touches } from '../../../core/span';
import { hoverWithCount } from '../counts';
import { completePath } from '../paths';
import { propertiesOf, typedWord, type Property } from './syntax';
import { basesOf, knownProperties, targetOf } from './table';

function propertyAt({ document }: Context, offset: number): Property | undefined {
  return propertiesOf(document).properties.find((property) => touches(property.span, offset));
}

export function completeProperties(context: Context, offset: number): Completion[] {
  const { checkout, document } = context;
  const property = propertyAt(context, offset);
  if (!property || touches(property.key.span, offset)) return completeName(context, offset, property);
  const key = property.key.text;
  const kind = knownProperties.get(key)?.value ?? 'text';
  const word = typedWord(document, property, offset);
  if (typeof kind !== 'string') return kind.map((label) => ({ label, kind: 'value', span: word.span }));
  if (kind === 'modules') {
    return [...modulesOf(checkout).keys()].map((label) => ({ label, kind: 'module', span: word.span }));
  }
  const typed = word.text.replace(/^\[/, '');
  const bases = basesOf(checkout, document.path, key, typed);
  return completePath(checkout, bases, typed, { offset, end: word.span.end }, () => kind === 'files');
}

function completeName({ document }: Context, offset: number, property: Property | undefined): Completion[] {
  const line = document.lines.spanOf(document.lines.positionAt(offset).line);
  if (!property && document.text.slice(line.start, line.end).trim() !== '') return [];
  if (property && (property.key.span.start < line.start || property.key.span.end > line.end)) return [];
  const isRoot = path.basename(document.path) === 'TEST.ROOT';
  const others = propertiesOf(document).properties.filter((other) => other !== property);
  const taken = new Set(others.map(({ key }) => key.text));
  return [...knownProperties]
    .filter(([name, { rootOnly, obsolete }]) => !taken.has(name) && !obsolete && (isRoot || !rootOnly))
    .map(([label, { help }]) => ({
      label,
      kind: 'property',
      span: property?.key.span ?? span(offset),
      text: property?.separator ? label : `${label}=`,
      documentation: help,
    }));
}

export function hoverProperties(context: Context, offset: number): Hover | undefined {
  const { checkout, document } = context;
  const property = propertyAt(context, offset);
  const facts = property && knownProperties.get(property.key.text);
  if (!property || !facts) return undefined;
  const { key, words } = property;
  const word = words.find((each) => touches(each.span, offset));
  const found = word && targetOf(checkout, document.path, key.text, word.text);
  const lines = [
    `${code(key.text)}: ${facts.help}`,
    ...(facts.rootOnly ? ['Only `TEST.ROOT` can set it.'] : []),
  ];
  const markdown = lines.join('\n\n');
  if (!found || facts.value !== 'folders' || !key.text.endsWith('.dirs'))
    return { span: (word ?? key).span, markdown };
  const folder = code(checkout.relative(found.target) || '.');
  return hoverWithCount(checkout, word.span, [found.target], (count) => `${markdown}\n\n${folder}${count}`);
}

export function linkProperties({ checkout, document }: Context): Link[] {
  return propertiesOf(document).properties.flatMap(({ key, words }) =>
    words.flatMap((word) => {
      const found = targetOf(checkout, document.path, key.text, word.text);
      return found ? [{ span: word.span, target: { path: found.target } }] : [];
    }),
  );
}
