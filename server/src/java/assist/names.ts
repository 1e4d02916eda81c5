// The name at the cursor, and its declaration.
import { span, touches, type Span } from '../../core/span';
import type { JavaFile } from '../model/java-file';
import { ofType, type Meaning } from '../model/meaning';
import { fieldOf, methodsOf, type Member } from '../model/members';
import { pieceAt } from '../model/scopes';
import { Typer } from '../model/typer';
import type { Place } from '../model/types';
import type { Import } from '../syntax/header';
import { isName, nodeAt, type SyntaxNode } from '../syntax/member-tree';

export interface NameUse {
  readonly span: Span;
  /** A static import may mean several members. Any other name means one thing. */
  readonly meanings: readonly Meaning[];
  /** An import has none. */
  readonly typer?: Typer;
}

/** Answers for any number of names of one file, and parses each member once. */
export class Names {
  private typer: Typer | undefined;

  constructor(readonly file: JavaFile) {}

  typerAt(offset: number): Typer | undefined {
    if (this.typer && touches(this.typer.scopes.piece.span, offset)) return this.typer;
    const piece = pieceAt(this.file, offset);
    return (this.typer = piece && new Typer(this.file, piece));
  }

  at(offset: number): NameUse | undefined {
    const imported = this.file.outline.imports.find((each) => touches(each.span, offset));
    if (imported) return this.inImport(imported, offset);
    const typer = this.typerAt(offset);
    const node = typer && nodeAt(typer.scopes.piece.root, offset);
    const meaning =
      node && (constructorAt(typer, node) ?? (isName(node) ? typer.meaningOf(node) : undefined));
    return meaning && meaning.kind !== 'package'
      ? { span: span(node.start, node.end), meanings: [meaning], typer }
      : undefined;
  }

  private inImport({ span: whole, kind }: Import, offset: number): NameUse | undefined {
    const { file } = this;
    const { text } = file.document;
    const end = offset + (/^[\p{L}\d_$]*/u.exec(text.slice(offset, whole.end))?.[0].length ?? 0);
    const parts = text.slice(whole.start, end).replace(/\s/g, '').split('.');
    const name = parts.at(-1) ?? '';
    const classOf = (names: readonly string[]): ReturnType<JavaFile['classNamed']> =>
      file.classNamed(file.resolver.resolveQualified(names.join('.')));
    const owner = kind === 'static' ? classOf(parts.slice(0, -1))?.thisType : undefined;
    const members = owner ? [fieldOf(owner, name) ?? [], methodsOf(owner, name)].flat() : [];
    const meanings = [
      ofType(classOf(parts)) ?? [],
      members.filter(({ symbol }) => symbol.isStatic).map(asMeaning),
    ].flat();
    return meanings.length > 0 ? { span: span(end - name.length, end), meanings } : undefined;
  }
}

function asMeaning(member: Member): Meaning {
  return { kind: 'member', member };
}

/** The class in `new A(…)`, the keyword of `this(…)` and the `new` of `A::new` lead to a constructor, if one is written. */
function constructorAt({ calls }: Typer, node: SyntaxNode): Meaning | undefined {
  let whole = node;
  if (whole.parent?.type === 'scoped_type_identifier' && whole === whole.parent.children.at(-1))
    whole = whole.parent;
  if (whole.parent?.type === 'generic_type' && whole === whole.parent.children[0]) whole = whole.parent;
  const call = whole.parent;
  const isCreation = call?.type === 'object_creation_expression' && whole.field === 'type';
  const isKeyword =
    whole.field === 'constructor' || (whole.type === 'new' && call?.type === 'method_reference');
  const method = call && (isCreation || isKeyword) ? calls.choiceOf(call)?.method : undefined;
  return method && (isKeyword || !method.symbol.declaration.isImplied) ? asMeaning(method) : undefined;
}

export function placeOf(meaning: Meaning, file: JavaFile): Place | undefined {
  switch (meaning.kind) {
    case 'local':
      return { file: file.document.path, offset: meaning.name.start };
    case 'member':
      return meaning.member.symbol.place;
    case 'class':
      return meaning.symbol.place;
    case 'type-variable':
      return meaning.variable.place;
    case 'package':
      return undefined;
  }
}
