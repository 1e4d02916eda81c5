// What can be written at a name in Java code, of all that needs no new import.
import type { Completion } from '../../checkout/language';
import type { Span } from '../../core/span';
import { fieldOf, isAccessible, methodsOf, type Member } from '../model/members';
import { classesOf } from '../model/subtyping';
import type { ClassSymbol } from '../model/symbols';
import { boundsOf, rawType, spell, type JavaType } from '../model/types';
import { classesFor, variablesFor } from '../syntax/locals';
import { ancestorOf, fieldOf as childField, type SyntaxNode } from '../syntax/member-tree';
import { isType } from '../syntax/declaration';
import { qualifiedNameOf, signatureLine } from './describe';
import type { Mended } from './half-typed';

export interface Offer {
  readonly completions: Completion[];
  /** Classes that are not in scope yet may stand here too: any, or only annotations. */
  readonly takesTypes?: 'any' | 'annotation';
  /** The name follows this package. */
  readonly packageName?: string;
}

const keywords =
  `assert boolean break byte case catch char class continue default double else enum extends false final finally
  float for if implements instanceof int interface long new null private protected public record return short static super
  switch synchronized this throw throws true try var void while yield`.split(/\s+/);

const declaring = /^(?:variable_declarator|formal_parameter|catch_formal_parameter|\w+_declaration)$/;

/** Of a class with more members, only so many are offered, and only those that start as the word does. */
const maxNames = 1000;

/** `word` is the text that a completion replaces, and `typed` is the part of it before the cursor. */
export function offerAt(mended: Mended, word: Span, typed: string): Offer {
  return new Completer(mended, word, typed).offer();
}

class Completer {
  private readonly within: ClassSymbol | undefined;

  constructor(
    private readonly mended: Mended,
    private readonly span: Span,
    private readonly typed: string,
  ) {
    this.within = mended.typer.scopes.classAround(mended.node);
  }

  offer(): Offer {
    const { typer, node } = this.mended;
    const { parent } = node;
    if (!parent || (node.field === 'name' && declaring.test(parent.type))) return { completions: [] };
    const before = parent.children[parent.children.indexOf(node) - 1];
    if (before?.type === '.' || before?.type === '::') return this.afterQualifier(parent, before.type);
    if (parent.type.endsWith('annotation'))
      return {
        completions: this.typesInScope().filter(({ detail }) => detail?.startsWith('@')),
        takesTypes: 'annotation',
      };
    if (node.type === 'type_identifier')
      return { completions: [...this.typesInScope(), ...this.keywords()], takesTypes: 'any' };
    if (parent.type === 'switch_label') {
      const selector = typer.typeOf(childField(ancestorOf(node, 'switch_expression'), 'condition'));
      const constants = this.membersOf(selector, ({ symbol }) => symbol.declaration.kind === 'constant');
      if (constants.length > 0) return { completions: constants };
    }
    const list = node.field === 'key' ? parent.parent : parent;
    const annotation =
      list?.type === 'annotation_argument_list' ? typer.typeFrom(childField(list.parent, 'name')) : undefined;
    const elements =
      annotation?.kind === 'class'
        ? this.membersOf(annotation, ({ symbol }) => symbol.owner === annotation.symbol && !symbol.isVariable)
        : [];
    if (node.field === 'key') return { completions: elements };
    const assigned = elements.map((each) => ({ ...each, text: `${each.label} = ` }));
    return {
      completions: unique([...assigned, ...this.valuesInScope(), ...this.keywords()]).concat(
        this.typesInScope(),
      ),
      takesTypes: 'any',
    };
  }

  private afterQualifier(whole: SyntaxNode, mark: string): Offer {
    const { typer } = this.mended;
    const { span } = this;
    const [qualifier] = whole.children;
    if (!qualifier) return { completions: [] };
    const meaning = qualifier.type === 'method_invocation' ? undefined : typer.meaningOf(qualifier);
    if (meaning?.kind === 'package') return { completions: [], packageName: meaning.name };
    const isOfType = typer.namesType(qualifier) && !whole.children.some(({ type }) => type === 'super');
    const type = childField(whole, 'object')
      ? typer.receiverOf(whole)
      : isOfType
        ? typer.typeFrom(qualifier)
        : typer.typeOf(qualifier);
    const keyword = (label: string): Completion => ({ label, kind: 'keyword', span });
    if (mark === '::')
      return {
        completions: [
          ...this.membersOf(type, ({ symbol }) => !symbol.isVariable),
          ...(isOfType ? [keyword('new')] : []),
        ],
      };
    if (!isOfType) {
      const isArray = boundsOf(type)[0]?.kind === 'array';
      const holder = isArray ? rawType(typer.scopes.file.classNamed('java/lang/Object')) : type;
      const length: Completion[] = isArray
        ? [{ label: 'length', kind: 'field', span, detail: 'int length' }]
        : [];
      return { completions: [...length, ...this.membersOf(holder, ({ symbol }) => !symbol.isStatic)] };
    }
    const types = this.memberTypesOf(type);
    if (whole.type.startsWith('scoped_') && ancestorOf(whole, 'local_variable_declaration') === undefined)
      return { completions: types };
    return {
      completions: [...this.membersOf(type, ({ symbol }) => symbol.isStatic), ...types, keyword('class')],
    };
  }

  /** Gives one completion for each name. Those of the type itself come before inherited ones. */
  private membersOf(type: JavaType, fits: (member: Member) => boolean): Completion[] {
    const { packageName } = this.mended.typer.scopes.file.scope;
    const declarations = classesOf(type).flatMap(({ symbol }) =>
      symbol.declarations.filter((each) => !isType(each) && each.kind !== 'constructor'),
    );
    const names = [...new Set(declarations.map(({ name }) => name))];
    const isOfPartialList = names.length > maxNames;
    return (isOfPartialList ? this.startingAsTyped(names) : names).flatMap((label) =>
      [[fieldOf(type, label) ?? []].flat(), methodsOf(type, label)].flatMap((members): Completion | [] => {
        const [first, ...others] = members.filter(
          (each) => fits(each) && isAccessible(each.symbol, this.within, packageName),
        );
        if (!first) return [];
        const detail = signatureLine(first).label + (others.length > 0 ? ` (+${others.length})` : '');
        const kind = first.symbol.isVariable ? 'field' : 'method';
        return { label, kind, span: this.span, detail, isOfPartialList };
      }),
    );
  }

  private startingAsTyped(names: readonly string[]): string[] {
    const typed = this.typed.toLowerCase();
    return names.filter((name) => name.toLowerCase().startsWith(typed)).slice(0, maxNames);
  }

  private memberTypesOf(type: JavaType): Completion[] {
    const { packageName } = this.mended.typer.scopes.file.scope;
    const nested = classesOf(type).flatMap(({ symbol }) =>
      symbol.declaration.members.filter(isType).map((each) => symbol.nestedFor(each)),
    );
    return unique(
      nested.filter((each) => isAccessible(each, this.within, packageName)).map((each) => this.ofClass(each)),
    );
  }

  private valuesInScope(): Completion[] {
    const { typer, node } = this.mended;
    const { scopes } = typer;
    const found: Completion[] = [];
    for (const name of [...upFrom(node)].flatMap(variablesFor))
      found.push({
        label: scopes.textOf(name),
        kind: 'variable',
        span: this.span,
        detail: spell(typer.typeOfLocal(name)),
      });
    for (let type = this.within; type; type = type.outer)
      found.push(...this.membersOf(type.thisType, () => true));
    const isImported = ({ symbol, holder }: Member): boolean =>
      symbol.isStatic &&
      scopes
        .staticImports(symbol.name)
        .some((type) => classesOf(type).some((each) => each.symbol === holder.symbol));
    const owners = new Set(scopes.staticImports());
    return [...found, ...[...owners].flatMap((type) => this.membersOf(type, isImported))];
  }

  /** Those of imports on demand and of the file's package come with the classes that could be imported. */
  private typesInScope(): Completion[] {
    const { typer, node } = this.mended;
    const { scopes } = typer;
    const { file } = scopes;
    const locals = [...upFrom(node)].flatMap(classesFor).flatMap((each) => scopes.classOf(each) ?? []);
    const found = locals.map((each) => this.ofClass(each));
    const method = ancestorOf(node, 'method_declaration');
    const variables = [...((method && scopes.memberOf(method))?.typeVariables ?? [])];
    for (let type = this.within; type; type = type.outer) {
      found.push(...this.memberTypesOf(type.thisType));
      variables.push(...type.typeVariables);
    }
    const imported = file.outline.imports
      .filter(({ kind, onDemand }) => kind === 'type' && !onDemand)
      .map(({ name }) => name.slice(name.lastIndexOf('.') + 1));
    for (const name of [...file.types.map((each) => each.name), ...imported]) {
      const symbol = file.scope.typeNamed(name);
      if (symbol && 'declaration' in symbol) found.push(this.ofClass(symbol));
    }
    return unique([
      ...variables.map(({ name }): Completion => ({ label: name, kind: 'class', span: this.span })),
      ...found,
    ]);
  }

  private ofClass(symbol: ClassSymbol): Completion {
    const mark = symbol.declaration.kind === 'annotation' ? '@' : '';
    return { label: symbol.name, kind: 'class', span: this.span, detail: mark + qualifiedNameOf(symbol) };
  }

  private keywords(): Completion[] {
    return keywords.map((label) => ({ label, kind: 'keyword', span: this.span }));
  }
}

function* upFrom(node: SyntaxNode): Generator<SyntaxNode> {
  for (let at: SyntaxNode | undefined = node; at; at = at.parent) yield at;
}

/** A nearer name hides a farther one. A method and a variable do not hide each other. */
function unique(completions: readonly Completion[]): Completion[] {
  const keyed = completions.map((each) => [`${each.kind === 'method'} ${each.label}`, each] as const);
  const firsts = new Map(keyed.toReversed());
  return keyed.flatMap(([key, each]) => (firsts.get(key) === each ? each : []));
}
