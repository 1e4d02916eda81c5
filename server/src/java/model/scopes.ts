// What the simple names in one member mean: Java's rules of scope for variables, methods and local types.
import { span, touches, type Span } from '../../core/span';
import { treeOf } from '../syntax/kept-trees';
import { classBodies, classesFor, typeDeclarations, variablesFor } from '../syntax/locals';
import { fieldOf as childField, type SyntaxNode } from '../syntax/member-tree';
import { isType, type Declaration } from '../syntax/declaration';
import { readAnonymousMembers, readLocalType } from '../syntax/outline';
import type { JavaFile } from './java-file';
import { fieldOf, methodsOf, type Member } from './members';
import { ClassSymbol, type MemberSymbol, type TypeScope } from './symbols';
import { type JavaType } from './types';

/** One member, initialiser or head of a class, parsed. */
export interface Piece {
  readonly root: SyntaxNode;
  /** The piece lies in the body of this class. A head of a top-level class lies in none. */
  readonly owner: ClassSymbol | undefined;
  readonly span: Span;
  /** A piece that is not part of the file, such as a debugger's expression, has its own text. */
  readonly text?: string;
}

/** Finds the piece of a file at an offset. */
export function pieceAt(file: JavaFile, offset: number): Piece | undefined {
  const at = (declarations: readonly Declaration[]): Declaration | undefined =>
    declarations.findLast((each) => touches(each, offset));
  const parse = (
    owner: ClassSymbol | undefined,
    place: Span,
    keyword: string,
    after: string,
  ): Piece | undefined => {
    const root = treeOf(file.document, place, `${keyword} _ {`, `${after}\n}`);
    return root && { root, owner, span: place };
  };
  let owner: ClassSymbol | undefined;
  let found = at(file.types);
  while (found?.body && isType(found) && offset > found.body.start) {
    owner = owner ? owner.nestedFor(found) : file.symbolFor(found);
    found = at(found.members);
  }
  if (!found) {
    const block = owner?.declaration.initialisers.find((each) => touches(each, offset));
    return block && parse(owner, block, 'class', '');
  }
  if (isType(found)) return parse(owner, span(found.start, found.body?.start), 'class', '{}');
  const keyword =
    found.kind === 'constant' ? 'enum' : owner?.declaration.kind === 'annotation' ? '@interface' : 'class';
  return parse(owner, span(found.start, found.end), keyword, ';');
}

export class Scopes {
  private readonly classes = new Map<SyntaxNode, ClassSymbol | undefined>();

  constructor(
    readonly file: JavaFile,
    readonly piece: Piece,
    /** This gives the supertype of the anonymous class that a `new` makes. */
    private readonly baseOf: (creation: SyntaxNode) => JavaType,
  ) {}

  textOf(node: Span | undefined): string {
    return node ? (this.piece.text ?? this.file.document.text).slice(node.start, node.end) : '';
  }

  /** The innermost class in whose body a node lies. */
  classAround(node: SyntaxNode): ClassSymbol | undefined {
    let body = node.parent;
    while (body && !classBodies.includes(body.type)) body = body.parent;
    return body?.parent && this.classOf(body.parent);
  }

  /** The class that a declaration, a `new` or an enum constant declares. */
  classOf(node: SyntaxNode): ClassSymbol | undefined {
    if (node.start < this.piece.span.start) return this.piece.owner;
    if (!this.classes.has(node)) this.classes.set(node, this.declare(node));
    return this.classes.get(node);
  }

  /** The member that a node declares. A field is declared by its `variable_declarator`. */
  memberOf(node: SyntaxNode): MemberSymbol | undefined {
    const owner = this.classAround(node);
    const start = childField(node, 'name')?.start;
    const declaration = owner?.declaration.members.find(({ nameSpan }) => nameSpan.start === start);
    return declaration && owner?.memberFor(declaration);
  }

  typeScopeAt(node: SyntaxNode): TypeScope {
    return { ...this.file.scope, typeNamed: (name) => this.typeNamed(name, node) };
  }

  typeNamed(name: string, node: SyntaxNode): ReturnType<TypeScope['typeNamed']> {
    for (let at = node; at.parent; at = at.parent) {
      const { parent } = at;
      const local = classesFor(at).findLast((each) => this.textOf(childField(each, 'name')) === name);
      if (local) return this.classOf(local);
      if (classBodies.includes(parent.type))
        return (this.classAround(at)?.bodyScope ?? this.file.scope).typeNamed(name);
      if (!childField(parent, 'type_parameters')) continue;
      const declared = typeDeclarations.includes(parent.type) ? this.classOf(parent) : this.memberOf(parent);
      const variable = declared?.typeVariables.find((each) => each.name === name);
      if (variable) return variable;
    }
    return this.file.scope.typeNamed(name);
  }

  /** Gives the name in a local's declaration, or a field. */
  variableNamed(name: string, node: SyntaxNode): SyntaxNode | Member | undefined {
    for (let at = node; at.parent; at = at.parent) {
      const local = variablesFor(at).find(
        (each) => each.end - each.start === name.length && this.textOf(each) === name,
      );
      if (local) return local;
      if (!classBodies.includes(at.parent.type)) continue;
      const isOutermost = at.parent.start < this.piece.span.start;
      for (let type = this.classAround(at); type; type = isOutermost ? type.outer : undefined) {
        const field = fieldOf(type.thisType, name);
        if (field && (field.holder.symbol === type || type.inherits(field.symbol))) return field;
      }
    }
    return this.staticImports(name)
      .map((type) => fieldOf(type, name))
      .find((field) => field?.symbol.isStatic);
  }

  /** The overloads come from the innermost class that has a method of the name, else from static imports. */
  methodsNamed(name: string, node: SyntaxNode): Member[] {
    for (let type = this.classAround(node); type; type = type.outer) {
      const heir = type;
      const methods = methodsOf(heir.thisType, name).filter(
        ({ symbol }) => symbol.owner === heir || heir.inherits(symbol),
      );
      if (methods.length > 0) return methods;
    }
    const imported = this.staticImports(name)
      .flatMap((type) => methodsOf(type, name))
      .filter(({ symbol }) => symbol.isStatic);
    return imported.filter((each, at) => imported.findIndex(({ symbol }) => symbol === each.symbol) === at);
  }

  /** The classes from which a name may be imported, those that name it first. */
  staticImports(name?: string): JavaType[] {
    const imports = this.file.outline.imports.filter(
      (each) =>
        each.kind === 'static' && (each.onDemand || name === undefined || each.name.endsWith(`.${name}`)),
    );
    return imports
      .sort((a, b) => Number(a.onDemand) - Number(b.onDemand))
      .flatMap((each) => {
        const owner = each.onDemand ? each.name : each.name.slice(0, each.name.lastIndexOf('.'));
        return this.file.classNamed(this.file.resolver.resolveQualified(owner))?.thisType ?? [];
      });
  }

  private declare(node: SyntaxNode): ClassSymbol | undefined {
    const { text } = this.file.document;
    const outer = this.classAround(node);
    if (typeDeclarations.includes(node.type)) {
      const start = childField(node, 'name')?.start;
      const member = (outer?.declaration.members ?? this.file.types).find(
        ({ nameSpan }) => nameSpan.start === start,
      );
      if (member) return outer ? outer.nestedFor(member) : this.file.symbolFor(member);
      const local = readLocalType(text, node.start);
      return local && new ClassSymbol(local, this.typeScopeAt(node), { outer });
    }
    const body = node.children.find(({ type }) => type === 'class_body');
    if (!body || !outer) return undefined;
    const members = readAnonymousMembers(text, body.start);
    const declaration: Declaration = {
      ...outer.declaration,
      kind: 'class',
      name: '',
      nameSpan: span(body.start),
      head: '',
      doc: undefined,
      modifiers: [],
      members,
    };
    const base = (): JavaType => (node.type === 'enum_constant' ? outer.thisType : this.baseOf(node));
    return new ClassSymbol(declaration, this.typeScopeAt(node), { outer, base });
  }
}
