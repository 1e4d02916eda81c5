// How a declaration is shown in a hover, a completion or signature help.
import { span, type Span } from '../../core/span';
import type { Meaning } from '../model/meaning';
import type { Member } from '../model/members';
import { lineageOf } from '../model/subtyping';
import type { ClassSymbol, MemberSymbol } from '../model/symbols';
import type { Typer } from '../model/typer';
import { mentions, spell, type JavaType } from '../model/types';
import { spelling, type TypeName } from '../syntax/signatures';
import { docAsMarkdown } from './doc-comment';

export function qualifiedNameOf({ outer, name, binaryName, headScope }: ClassSymbol): string {
  const before = outer ? binaryName && qualifiedNameOf(outer) : headScope.packageName;
  return before ? `${before}.${name}` : name;
}

/** A type that does not resolve is shown as it is written. */
function shown(type: JavaType, written: TypeName | undefined): string {
  return written && mentions(type, ({ kind }) => kind === 'unknown') ? spelling(written) : spell(type);
}

/** Gives `int add(String name)`, and where its parameters stand. */
export function signatureLine({ symbol, type, parameters }: Member): { label: string; parameters: Span[] } {
  const { kind } = symbol.declaration;
  const variables = symbol.typeVariables.length > 0 ? `<${symbol.typeVariables.map(spell).join(', ')}> ` : '';
  let label =
    variables + (kind === 'constructor' ? '' : `${shown(type, symbol.signature.type)} `) + symbol.name;
  if (symbol.isVariable) return { label, parameters: [] };
  const { parameters: written, isVarargs } = symbol.parameterList;
  label += '(';
  const spans = parameters.map((parameter, at) => {
    const text = shown(parameter, written[at]?.type);
    label += at > 0 ? ', ' : '';
    const start = label.length;
    label += `${isVarargs && at === parameters.length - 1 ? text.replace(/\[\]$/, '...') : text} ${written[at]?.name}`;
    return span(start, label.length);
  });
  const thrown = symbol.signature.throws.map(spelling).join(', ');
  return { label: `${label})${thrown && ` throws ${thrown}`}`, parameters: spans };
}

/** Gives Java for a code block. */
export function headOf(meaning: Meaning, typer: Typer | undefined): string {
  switch (meaning.kind) {
    case 'local': {
      const type = typer?.typeOfLocal(meaning.name);
      const isKnown = type && !mentions(type, ({ kind }) => kind === 'unknown');
      return `${isKnown ? `${spell(type)} ` : ''}${typer?.scopes.textOf(meaning.name)}`;
    }
    case 'member': {
      const { declaration, owner } = meaning.member.symbol;
      return `// ${qualifiedNameOf(owner) || 'anonymous class'}\n${[...declaration.modifiers, signatureLine(meaning.member).label].join(' ')}`;
    }
    case 'class': {
      const { declaration, name } = meaning.symbol;
      const head = [
        ...declaration.modifiers,
        (declaration.kind === 'annotation' ? '@' : '') + (declaration.head || name),
      ];
      return `// ${qualifiedNameOf(meaning.symbol)}\n${head.join(' ').replace(/\s+/g, ' ')}`;
    }
    case 'type-variable':
      return `${meaning.variable.name} extends ${meaning.variable.bounds().map(spell).join(' & ')}`;
    case 'package':
      return `package ${meaning.name}`;
  }
}

function commentOf({ declaration: { doc }, headScope }: ClassSymbol | MemberSymbol): string {
  const comment = doc ? headScope.document.text.slice(doc.start, doc.end) : '';
  // A description of a test says nothing of its class.
  return /@test\b/.test(comment) ? '' : comment;
}

/** Gives Markdown. A method without a comment of its own has that of the method which it overrides. */
export function documentationOf(symbol: ClassSymbol | MemberSymbol): string {
  const comment = commentOf(symbol);
  if (
    !('owner' in symbol) ||
    symbol.declaration.kind !== 'method' ||
    (comment !== '' && !/^\W*\{@inheritDoc/.test(comment))
  )
    return docAsMarkdown(comment);
  const inherited = lineageOf(symbol.owner.thisType)
    .slice(1)
    .map((each) =>
      each.symbol
        .membersNamed(symbol.name)
        .filter(({ parameters }) => parameters.length === symbol.parameters.length),
    );
  const comments = inherited.flatMap(([only, other]) =>
    only && !other && !only.isVariable ? commentOf(only) : [],
  );
  return docAsMarkdown(comments.find((each) => each !== '' && !/^\W*\{@inheritDoc/.test(each)) ?? '');
}
