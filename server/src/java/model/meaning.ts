// What one name means, by the place that it has in its member's tree.
import { typeDeclarations } from '../syntax/locals';
import { ancestorOf, fieldOf as childField, childOf, type SyntaxNode } from '../syntax/member-tree';
import { fieldOf, Member, methodsOf } from './members';
import { ClassSymbol, type MemberSymbol } from './symbols';
import type { Typer } from './typer';
import type { TypeVariable } from './types';

export type Meaning =
  /** `name` is the one in the variable's declaration. */
  | { readonly kind: 'local'; readonly name: SyntaxNode }
  | { readonly kind: 'member'; readonly member: Member }
  | { readonly kind: 'class'; readonly symbol: ClassSymbol }
  | { readonly kind: 'type-variable'; readonly variable: TypeVariable }
  | { readonly kind: 'package'; readonly name: string };

const memberDeclarations = [
  'method_declaration',
  'constructor_declaration',
  'compact_constructor_declaration',
  'annotation_type_element_declaration',
  'enum_constant',
];
const localDeclarations = [
  'variable_declarator',
  'formal_parameter',
  'catch_formal_parameter',
  'resource',
  'enhanced_for_statement',
  'instanceof_expression',
];
const qualifiedNames = ['field_access', 'scoped_identifier', 'scoped_type_identifier'];
const labelled = ['labeled_statement', 'break_statement', 'continue_statement'];

export function meaningOf(typer: Typer, name: SyntaxNode): Meaning | undefined {
  const { scopes, calls } = typer;
  const { parent } = name;
  const text = scopes.textOf(name);
  if (!parent || labelled.includes(parent.type)) return undefined;
  const declared = declaredBy(typer, name, parent);
  if (declared) return declared;
  const isLast = parent.children.length > 1 && name === parent.children.at(-1);
  if (
    parent.type === 'method_invocation' ? name.field === 'name' : parent.type === 'method_reference' && isLast
  )
    return ofMember(calls.choiceOf(parent)?.method);
  if (qualifiedNames.includes(parent.type) && isLast) return qualified(typer, parent, text);
  if (parent.type === 'element_value_pair' && name.field === 'key')
    return ofMember(methodsOf(typer.typeFrom(childField(parent.parent?.parent, 'name')), text)[0]);
  if (parent.type === 'switch_label') {
    const constant = fieldOf(
      typer.typeOf(childField(ancestorOf(name, 'switch_expression'), 'condition')),
      text,
    );
    if (constant?.symbol.declaration.kind === 'constant') return ofMember(constant);
  }
  // In `outer.new Inner()` the class is a member of the object's.
  const creation =
    parent.type === 'generic_type' && name === parent.children[0]
      ? parent.parent
      : name.field === 'type'
        ? parent
        : undefined;
  if (creation?.type === 'object_creation_expression' && childOf(creation, '.')) {
    const outer = typer.typeOf(creation.children[0]);
    return outer.kind === 'class' ? ofType(outer.symbol.memberType(text)) : undefined;
  }
  const isTypeOnly = ['annotation', 'marker_annotation', 'scoped_identifier', 'record_pattern'].includes(
    parent.type,
  );
  const mayBeVariable = name.type === 'identifier' ? !isTypeOnly : startsMethodReference(name);
  const variable = mayBeVariable ? scopes.variableNamed(text, name) : undefined;
  if (variable) return variable instanceof Member ? ofMember(variable) : { kind: 'local', name: variable };
  const mayBeType =
    name.type === 'type_identifier' ||
    isTypeOnly ||
    name.field === 'object' ||
    parent.type === 'method_reference';
  return (
    (mayBeType ? ofType(scopes.typeNamed(text, name)) : undefined) ??
    (qualifiedNames.includes(parent.type) ? { kind: 'package', name: text } : undefined)
  );
}

/** The grammar may take the `a.b` of `a.b::c` for a type. */
function startsMethodReference(node: SyntaxNode): boolean {
  const { parent } = node;
  return parent?.type === 'scoped_type_identifier'
    ? startsMethodReference(parent)
    : parent?.type === 'method_reference';
}

/** A name in a declaration means what it declares. */
function declaredBy({ scopes }: Typer, name: SyntaxNode, parent: SyntaxNode): Meaning | undefined {
  const isPattern = ['type_pattern', 'record_pattern_component', 'inferred_parameters'].includes(parent.type);
  if (name.type === 'identifier' && (isPattern || name.field === 'parameters'))
    return { kind: 'local', name };
  if (name.field !== 'name') return undefined;
  if (typeDeclarations.includes(parent.type)) return ofType(scopes.classOf(parent));
  const isField = ['field_declaration', 'constant_declaration'].includes(parent.parent?.type ?? '');
  if (memberDeclarations.includes(parent.type) || isField) return ofSymbol(scopes.memberOf(parent));
  return localDeclarations.includes(parent.type) ? { kind: 'local', name } : undefined;
}

function qualified(typer: Typer, whole: SyntaxNode, name: string): Meaning | undefined {
  const { file } = typer.scopes;
  const [first] = whole.children;
  const before = first && first.type !== 'method_invocation' ? typer.meaningOf(first) : undefined;
  if (before?.kind === 'package') {
    const dotted = `${before.name}.${name}`;
    return (
      ofType(file.classNamed(file.resolver.resolveQualified(dotted))) ?? { kind: 'package', name: dotted }
    );
  }
  const mayBeField = whole.type === 'field_access' || startsMethodReference(whole);
  const holder =
    whole.type === 'field_access'
      ? typer.receiverOf(whole)
      : before?.kind === 'class'
        ? before.symbol.thisType
        : before?.kind === 'member'
          ? before.member.type
          : before?.kind === 'local'
            ? typer.typeOfLocal(before.name)
            : undefined;
  const field = mayBeField && holder ? fieldOf(holder, name) : undefined;
  return ofMember(field) ?? (before?.kind === 'class' ? ofType(before.symbol.memberType(name)) : undefined);
}

function ofMember(member: Member | undefined): Meaning | undefined {
  return member && { kind: 'member', member };
}

export function ofSymbol(symbol: MemberSymbol | undefined): Meaning | undefined {
  return ofMember(symbol && new Member(symbol, symbol.owner.thisType));
}

export function ofType(type: ClassSymbol | TypeVariable | undefined): Meaning | undefined {
  return type instanceof ClassSymbol
    ? { kind: 'class', symbol: type }
    : type && { kind: 'type-variable', variable: type };
}
