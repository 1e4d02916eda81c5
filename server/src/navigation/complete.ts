import type { Completion, Context } from '../checkout/language';
import { escapeForPattern } from '../core/search';
import { span, type Span } from '../core/span';
import { offerAt } from '../java/assist/complete';
import { signatureLine } from '../java/assist/describe';
import { mendAt, surroundingAt, wordAt } from '../java/assist/half-typed';
import { binaryNameOf } from '../java/model/classes';
import { JavaFile } from '../java/model/java-file';
import { Member } from '../java/model/members';
import { isCapital } from '../java/syntax/body-facts';
import { isName } from '../java/syntax/member-tree';
import { isType } from '../java/syntax/declaration';
import { completeFlag } from '../jtreg/tags/assist/complete';
import { settingOf } from '../jtreg/vmflags/setting';
import { findClasses, packagesFor, type Candidate } from './classes';
import { editsToUse } from './needs';
import { sourcePathOf } from './source-path';

export function complete(context: Context, offset: number, trigger: string | undefined): Completion[] {
  const { checkout, document } = context;
  const { text } = document;
  const surrounding = surroundingAt(text, offset);
  if (surrounding === 'comment') return [];
  if (surrounding !== 'code') return completeInString(context, surrounding, offset);
  // The editor also asks after a blank or a comma, for the sake of tags. In code that would be a nuisance.
  if (trigger !== undefined && !/(?:[.@]|::)$/.test(text.slice(Math.max(0, offset - 2), offset))) return [];

  const word = wordAt(text, offset);
  const sourcePath = sourcePathOf(checkout, document);
  const line = text.slice(document.lines.startOf(document.lines.positionAt(offset).line), word.start);
  const [, isStatic, qualifier] = /^\s*import\s+(static\s+)?((?:[\w$]+\.)*)$/.exec(line) ?? [];
  if (qualifier !== undefined) {
    const file = new JavaFile(document, sourcePath);
    return completeImport(context, file, qualifier.slice(0, -1), word, isStatic !== undefined);
  }

  const mended = mendAt(document, offset, sourcePath, '$');
  if (!mended || !isName(mended.node)) return [];
  const { file } = mended.typer.scopes;
  const typed = text.slice(word.start, offset);
  const offer = offerAt(mended, word, typed);
  if (offer.packageName !== undefined) return completeInPackage(context, file, offer.packageName, word);
  if (!offer.takesTypes) return offer.completions;
  const taken = new Set(offer.completions.filter(({ kind }) => kind === 'class').map(({ label }) => label));
  const score = scorerOf(typed);
  const candidates = isCapital(typed.charCodeAt(0))
    ? findClasses(
        checkout,
        packagesFor(context, file.sourcePath),
        file.scope.packageName,
        (name) => (taken.has(name) ? undefined : score(name)),
        offer.takesTypes === 'annotation',
      )
    : [];
  const classes = candidates.flatMap((candidate): Completion | [] => {
    const meant = file.resolver.resolve(candidate.name, file.unit, undefined);
    const isVisible = meant === binaryNameOf(candidate.packageName, candidate.name);
    const needsImport = !isVisible && candidate.packageName !== file.scope.packageName;
    return classCompletion(context, candidate, word, needsImport, isVisible);
  });
  return [...offer.completions, ...classes].map((each) => ({ ...each, isOfPartialList: true }));
}

function classCompletion(
  context: Context,
  candidate: Candidate,
  word: Span,
  needsImport: boolean,
  isVisible: boolean = false,
): Completion {
  const isPlain = isVisible && candidate.packageName === 'java.lang';
  const furtherEdits = isPlain
    ? undefined
    : (): ReturnType<typeof editsToUse> => editsToUse(context, word, candidate, needsImport);
  return { label: candidate.name, kind: 'class', span: word, detail: candidate.qualifiedName, furtherEdits };
}

/** `OutA` and `OA` both fit `OutputAnalyzer`. */
function scorerOf(typed: string): (name: string) => number | undefined {
  const humps = new RegExp(`^${escapeForPattern(typed).replace(/(?<=.)[A-Z]/g, '[a-z\\d]*$&')}`);
  return (name) =>
    name[0] !== typed[0]
      ? undefined
      : name === typed
        ? -10
        : name.startsWith(typed)
          ? 0
          : humps.test(name)
            ? 6
            : undefined;
}

/** A string that starts with `-XX:`, or has it after a blank, is meant for a JVM. */
function completeInString({ checkout, document }: Context, literal: Span, offset: number): Completion[] {
  const before = /(?<=["\s]|-J)-XX:[+-]?\w*$/.exec(
    document.text.slice(Math.max(literal.start, offset - 200), offset),
  );
  if (!before) return [];
  const start = offset - before[0].length;
  const text = before[0] + (/^\w*=?/.exec(document.text.slice(offset, literal.end))?.[0] ?? '');
  const setting = settingOf({ text, span: span(start, start + text.length) });
  return setting ? completeFlag(checkout, setting) : [];
}

function completeImport(
  context: Context,
  file: JavaFile,
  qualifier: string,
  word: Span,
  isStatic: boolean,
): Completion[] {
  const owner = file.classNamed(file.resolver.resolveQualified(qualifier));
  if (!owner) return completeInPackage(context, file, qualifier, word);
  const completions = owner.declarations.flatMap((declaration): Completion | [] => {
    const { name: label, modifiers } = declaration;
    const symbol = owner.memberFor(declaration);
    if (modifiers.includes('private')) return [];
    if (isType(declaration)) return { label, kind: 'class', span: word };
    if (!isStatic || !symbol?.isStatic) return [];
    return {
      label,
      kind: symbol.isVariable ? 'field' : 'method',
      span: word,
      detail: signatureLine(new Member(symbol, owner.thisType)).label,
    };
  });
  return [...new Map(completions.map((each) => [each.label, each])).values()];
}

function completeInPackage(context: Context, file: JavaFile, packageName: string, word: Span): Completion[] {
  const packages = packagesFor(context, file.sourcePath);
  const prefix = packageName === '' ? '' : `${packageName}.`;
  const below = packages.flatMap((each) =>
    each.packageName.startsWith(prefix) ? each.packageName.slice(prefix.length).split('.', 1) : [],
  );
  const classes = packages
    .filter((each) => each.packageName === packageName && packageName !== '')
    .flatMap(({ names, library }) =>
      names
        .filter((name) => !name.includes('-'))
        .map((name) => ({ name, packageName, qualifiedName: prefix + name, library })),
    );
  return [
    ...[...new Map(classes.toReversed().map((each) => [each.name, each])).values()]
      .reverse()
      .map((each) => classCompletion(context, each, word, false)),
    ...[...new Set(below)]
      .filter(Boolean)
      .map((label): Completion => ({ label, kind: 'module', span: word })),
  ];
}
