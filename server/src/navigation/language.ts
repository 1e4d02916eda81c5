// Definition, hover, completion and the outline for Java code. It reports nothing, since it is no compiler.
import path from 'node:path';
import type { Checkout } from '../checkout/checkout';
import type { Context, Hover, Language, Location, OutlineItem } from '../checkout/language';
import { codeBlock } from '../core/markdown';
import { isWithin, upwards } from '../core/paths';
import { span } from '../core/span';
import { documentationOf, headOf } from '../java/assist/describe';
import { mendAt, surroundingAt } from '../java/assist/half-typed';
import { Names, placeOf } from '../java/assist/names';
import { signaturesAt } from '../java/assist/signature-help';
import { JavaFile } from '../java/model/java-file';
import { erasure, type JavaType, type Place } from '../java/model/types';
import { isType, type Declaration } from '../java/syntax/declaration';
import { outlineWithinLimits } from '../java/syntax/outline';
import { loadJavaParser } from '../java/syntax/parser';
import { signatureOf, spelling } from '../java/syntax/signatures';
import { projectFiles } from '../protocol/navigation';
import { readAhead } from './classes';
import { complete } from './complete';
import { historyOf } from './history';
import { importFixes } from './import-fixes';
import { sourcePathOf } from './source-path';

export const javaLanguage: Language = {
  name: 'Java',
  rules: {},
  handles: (file) => file.endsWith('.java'),
  prepare: loadJavaParser,
  complete: (context, offset, trigger) => (isOn(context) ? complete(context, offset, trigger) : []),
  hover: (context, offset) => (isOn(context) ? hoverAt(context, offset) : undefined),
  actions: (context, selection) => (isOn(context) ? importFixes(context, selection) : []),

  definitions(context, offset) {
    const names = isOn(context) ? namesOf(context) : undefined;
    return (
      names
        ?.at(offset)
        ?.meanings.flatMap((meaning) => locationsOf(names.file, placeOf(meaning, names.file))) ?? []
    );
  },

  typeDefinitions(context, offset) {
    const names = isOn(context) ? namesOf(context) : undefined;
    const { meanings: [meaning] = [], typer } = names?.at(offset) ?? {};
    if (!names || !meaning) return [];
    const type =
      meaning.kind === 'local'
        ? typer?.typeOfLocal(meaning.name)
        : meaning.kind === 'member'
          ? meaning.member.type
          : undefined;
    return locationsOf(names.file, type ? placeOfType(type) : placeOf(meaning, names.file));
  },

  signatures(context, offset) {
    const { checkout, document } = context;
    if (!isOn(context) || surroundingAt(document.text, offset) === 'comment') return undefined;
    const lacksArgument =
      /[(,]\s*$/.test(document.text.slice(Math.max(0, offset - 200), offset)) &&
      /^\s*[,);}]|^[ \t]*(?:[\r\n]|$)/.test(document.text.slice(offset, offset + 200));
    const mended = mendAt(document, offset, sourcePathOf(checkout, document), lacksArgument ? '$' : '');
    return mended && signaturesAt(mended, offset);
  },

  outline(context) {
    if (!isOn(context)) return [];
    // The editor asks for the outline as soon as a file is shown, well before the first completion.
    void readAhead(context.checkout);
    const { types = [], looseMembers = [] } = outlineWithinLimits(context.document) ?? {};
    return [...types, ...looseMembers].map(itemOf);
  },
};

export function isOn({ checkout, document, settings }: Context): boolean {
  if (settings.javaNavigation === 'outside projects') return !isInProject(checkout, document.path);
  return settings.javaNavigation === 'everywhere';
}

function isInProject({ root, files }: Checkout, file: string): boolean {
  const folders = [...upwards(path.dirname(file))].filter((folder) => isWithin(root, folder));
  return folders.some((folder) => projectFiles.some((name) => files.list(folder).has(name)));
}

export function namesOf({ checkout, document }: Pick<Context, 'checkout' | 'document'>): Names {
  return new Names(new JavaFile(document, sourcePathOf(checkout, document)));
}

function locationsOf(file: JavaFile, place: Place | undefined): Location[] {
  const document = place && file.documentAt(place.file);
  return document ? [{ path: place.file, position: document.lines.positionAt(place.offset) }] : [];
}

function placeOfType(type: JavaType): Place | undefined {
  if (type.kind === 'variable') return type.place;
  const erased = erasure(type);
  return erased.kind === 'array'
    ? placeOfType(erased.element)
    : erased.kind === 'class'
      ? erased.symbol.place
      : undefined;
}

function hoverAt(context: Context, offset: number): Hover | undefined {
  const use = namesOf(context).at(offset);
  const [meaning] = use?.meanings ?? [];
  if (!use || !meaning) return undefined;
  const symbol =
    meaning.kind === 'class' ? meaning.symbol : meaning.kind === 'member' ? meaning.member.symbol : undefined;
  const isDeclaration =
    symbol?.place.file === context.document.path && symbol.place.offset === use.span.start;
  // At a declaration its comment stands right above, and the `@since` hover tells its history.
  const more = symbol && !isDeclaration ? [historyOf(context, symbol), documentationOf(symbol)] : [];
  return {
    span: use.span,
    markdown: [codeBlock(headOf(meaning, use.typer), 'java'), ...more].filter(Boolean).join('\n\n'),
  };
}

function itemOf(declaration: Declaration): OutlineItem {
  const { kind, name, nameSpan, start, end, members } = declaration;
  const signature = isType(declaration) ? undefined : signatureOf(declaration);
  const isCallable = kind === 'method' || kind === 'constructor';
  return {
    name: isCallable
      ? `${name}(${signature?.parameters.map(({ type }) => spelling(type)).join(', ') ?? ''})`
      : name,
    detail: signature?.type && spelling(signature.type),
    kind,
    span: span(start, Math.max(end, nameSpan.end)),
    nameSpan,
    children: members.map(itemOf),
  };
}
