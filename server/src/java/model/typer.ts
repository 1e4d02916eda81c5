// The type of each expression of one member, and the meaning of each name in it.
import { typeDeclarations } from '../syntax/locals';
import {
  ancestorOf,
  childOf,
  descendantsOf,
  fieldOf,
  isName,
  partsOf,
  withoutParentheses,
  type SyntaxNode,
} from '../syntax/member-tree';
import { Calls, isOwnCode } from './calls';
import { undecided } from './inference';
import type { JavaFile } from './java-file';
import { meaningOf, type Meaning } from './meaning';
import { functionOf } from './members';
import { comparisons, promoted, typeOfBinary, typeOfBranches, typeOfLiteral } from './operators';
import { Scopes, type Piece } from './scopes';
import { asSuper, boxed, commonSupertype } from './subtyping';
import { arrayOf, boundsOf, primitive, rawType, unknown, upperBound, type JavaType } from './types';

/** An expression that needs more nested steps than this, such as a very long chain of calls, has an unknown type. */
const maxDepth = 200;

export class Typer {
  readonly scopes: Scopes;
  readonly calls: Calls = new Calls(this);
  private readonly types = new Map<SyntaxNode, JavaType>();
  private readonly targets = new Map<SyntaxNode, JavaType>();
  private readonly locals = new Map<SyntaxNode, JavaType>();
  private readonly meanings = new Map<SyntaxNode, Meaning | undefined>();
  private depth = 0;

  constructor(file: JavaFile, piece: Piece) {
    this.scopes = new Scopes(file, piece, (creation) => this.calls.typeOf(creation));
  }

  typeOf(expression: SyntaxNode | undefined): JavaType {
    return expression
      ? this.once(this.types, expression, unknown, () => upperBound(this.compute(expression)))
      : unknown;
  }

  /** Takes a simple name, or a node that ends in one, such as `a.b`. */
  meaningOf(node: SyntaxNode): Meaning | undefined {
    const name = isName(node) ? node : node.type === 'generic_type' ? node.children[0] : node.children.at(-1);
    if (!name || !isName(name))
      return name && node.type === 'generic_type' ? this.meaningOf(name) : undefined;
    return this.once(this.meanings, name, undefined, () => meaningOf(this, name));
  }

  /** Whether a node before a `.` or a `::` is a type, and not a value. */
  namesType(node: SyntaxNode): boolean {
    if (node.type.endsWith('_type')) return true;
    const kind = node.type === 'method_invocation' ? undefined : this.meaningOf(node)?.kind;
    return kind === 'class' || kind === 'type-variable';
  }

  /** The type whose members are meant after the dot of a call or a field access. */
  receiverOf(access: SyntaxNode): JavaType {
    const object = fieldOf(access, 'object');
    if (!object) return this.scopes.classAround(access)?.thisType ?? unknown;
    if (!this.namesType(object)) return this.typeOf(object);
    const type = this.typeFrom(object);
    if (type.kind !== 'class' || !childOf(access, 'super')) return type;
    // `I.super.m()` means an interface, and `Outer.super.m()` the superclass of an enclosing class.
    const own = this.scopes.classAround(access)?.thisType ?? unknown;
    return (type.symbol.isInterface ? asSuper(own, type.symbol) : type.symbol.supertypes[0]) ?? unknown;
  }

  /** The type that a node spells. */
  typeFrom(node: SyntaxNode | undefined): JavaType {
    switch (node?.type) {
      case undefined:
        return unknown;
      case 'void_type':
      case 'integral_type':
      case 'floating_point_type':
      case 'boolean_type':
        return primitive(this.scopes.textOf(node));
      case 'annotated_type':
        return this.typeFrom(node.children.at(-1));
      case 'array_type':
        return arrayOf(this.typeFrom(fieldOf(node, 'element')), dimensionsOf(node));
      case 'generic_type': {
        const raw = this.typeFrom(node.children[0]);
        return raw.kind === 'class'
          ? { ...raw, args: partsOf(node.children[1]).map((arg) => this.typeFrom(arg)) }
          : raw;
      }
      case 'wildcard': {
        const side = childOf(node, 'super') ? 'lower' : childOf(node, 'extends') && 'upper';
        return side
          ? { kind: 'wildcard', [side]: this.typeFrom(node.children.at(-1)) }
          : { kind: 'wildcard' };
      }
      default: {
        const meaning = node && this.meaningOf(node);
        return meaning?.kind === 'class'
          ? rawType(meaning.symbol)
          : meaning?.kind === 'type-variable'
            ? meaning.variable
            : unknown;
      }
    }
  }

  /** Takes the name in the declaration of a local variable, a parameter or a pattern. */
  typeOfLocal(name: SyntaxNode): JavaType {
    return this.once(this.locals, name, unknown, () => upperBound(this.declaredTypeOf(name)));
  }

  /** The type that the place of an expression asks for. A place that asks for none gives `undecided`. */
  targetOf(node: SyntaxNode): JavaType {
    return this.once(this.targets, node, undecided, () => this.findTarget(node));
  }

  /** Without the values of fields, only a plain literal is known to be a constant. */
  protected intConstantOf(node: SyntaxNode): number | undefined {
    const text = this.scopes.textOf(node);
    return /^-?\d+$/.test(text) ? Number(text) : undefined;
  }

  private compute(node: SyntaxNode): JavaType {
    const { scopes } = this;
    const { scope } = scopes.file;
    const part = (field: string): JavaType => this.typeOf(fieldOf(node, field));
    const operator = fieldOf(node, 'operator')?.type ?? '';
    switch (node.type) {
      case 'parenthesized_expression':
      case 'update_expression':
        return this.typeOf(partsOf(node)[0]);
      case 'this':
        return scopes.classAround(node)?.thisType ?? unknown;
      case 'super':
        return scopes.classAround(node)?.supertypes[0] ?? unknown;
      case 'identifier':
      case 'field_access':
        return this.typeOfVariable(node);
      case 'array_access':
        return elementOf(part('array'));
      case 'method_invocation':
        return this.calls.typeOf(node);
      case 'object_creation_expression':
        return childOf(node, 'class_body')
          ? (scopes.classOf(node)?.thisType ?? unknown)
          : this.calls.typeOf(node);
      case 'array_creation_expression':
        return arrayOf(this.typeFrom(fieldOf(node, 'type')), dimensionsOf(node));
      case 'cast_expression': {
        const parts = node.children
          .filter(({ field }) => field === 'type')
          .map((each) => this.typeFrom(each));
        return parts.length === 1 ? (parts[0] ?? unknown) : { kind: 'intersection', parts };
      }
      case 'class_literal': {
        const type = rawType(scope.classNamed('java/lang/Class'));
        return type.kind === 'class'
          ? { ...type, args: [boxed(this.typeFrom(node.children[0]), scope)] }
          : type;
      }
      case 'assignment_expression':
        return part('left');
      case 'instanceof_expression':
        return primitive('boolean');
      case 'unary_expression':
        return operator === '!' ? primitive('boolean') : promoted(part('operand'));
      case 'binary_expression': {
        if (comparisons.includes(operator)) return primitive('boolean');
        // A long concatenation is deep on its left, and one string on the right decides it.
        const right = part('right');
        const text = operator === '+' ? typeOfBinary(operator, unknown, right) : unknown;
        return text.kind === 'class' ? text : typeOfBinary(operator, part('left'), right);
      }
      case 'ternary_expression':
      case 'switch_expression':
        return typeOfBranches(
          branchesOf(node).map((each) => ({
            type: this.typeOf(each),
            intConstant: this.intConstantOf(each),
          })),
          scope,
        );
      default:
        return typeOfLiteral(node.type, scopes.textOf(node), scope) ?? unknown;
    }
  }

  private typeOfVariable(node: SyntaxNode): JavaType {
    const last = node.children.at(-1);
    if (last?.type === 'this') {
      const outer = this.typeFrom(node.children[0]);
      return outer.kind === 'class' ? outer.symbol.thisType : unknown;
    }
    const meaning = this.meaningOf(node);
    if (meaning?.kind === 'local') return this.typeOfLocal(meaning.name);
    if (meaning?.kind === 'member') return meaning.member.type;
    const isLength =
      this.scopes.textOf(last) === 'length' && boundsOf(this.receiverOf(node))[0]?.kind === 'array';
    return isLength ? primitive('int') : unknown;
  }

  private declaredTypeOf(name: SyntaxNode): JavaType {
    const declarator = name.parent;
    if (!declarator) return unknown;
    if (declarator.type === 'catch_formal_parameter')
      return partsOf(childOf(declarator, 'catch_type'))
        .map((each) => this.typeFrom(each))
        .reduce(commonSupertype, { kind: 'null' });
    const declaration = declarator.type === 'variable_declarator' ? declarator.parent : declarator;
    if (declaration?.type === 'spread_parameter')
      return arrayOf(this.typeFrom(partsOf(declaration).find(({ type }) => type !== 'modifiers')));
    const isPattern = ['type_pattern', 'record_pattern_component'].includes(declarator.type);
    const written = isPattern
      ? partsOf(declarator).at(-2)
      : fieldOf(declaration, declarator.type === 'instanceof_expression' ? 'right' : 'type');
    if (written && this.scopes.textOf(written) !== 'var')
      return arrayOf(this.typeFrom(written), dimensionsOf(declarator));
    if (isPattern) return this.componentOf(declarator);
    const value = fieldOf(declarator, 'value');
    if (declarator.type === 'enhanced_for_statement') return this.elementOfIterable(this.typeOf(value));
    if (value) return this.typeOf(value);
    const lambda = ancestorOf(name, 'lambda_expression');
    const index = partsOf(fieldOf(lambda, 'parameters')).findIndex(
      ({ start, end }) => start <= name.start && name.end <= end,
    );
    return (lambda && functionOf(this.targetOf(lambda))?.parameters[Math.max(0, index)]) ?? unknown;
  }

  private elementOfIterable(type: JavaType): JavaType {
    const iterable = this.scopes.file.classNamed('java/lang/Iterable');
    const seen = iterable && asSuper(type, iterable);
    if (!seen) return elementOf(type);
    const [element] = seen.args;
    return (
      (element?.kind === 'wildcard' ? element.upper : element) ??
      rawType(this.scopes.file.classNamed('java/lang/Object'))
    );
  }

  /** `var` in a record pattern has the type of the record's component. */
  private componentOf(pattern: SyntaxNode): JavaType {
    const record = this.typeFrom(pattern.parent?.parent?.children[0]);
    if (record.kind !== 'class' || record.symbol.typeVariables.length > 0) return unknown;
    const name = record.symbol.signature.parameters[partsOf(pattern.parent).indexOf(pattern)]?.name;
    return record.symbol.membersNamed(name ?? '')[0]?.type ?? unknown;
  }

  private findTarget(node: SyntaxNode): JavaType {
    const { parent } = node;
    switch (parent?.type) {
      case 'parenthesized_expression':
        return this.targetOf(parent);
      case 'ternary_expression':
        return node.field === 'condition' ? undecided : this.targetOf(parent);
      case 'variable_declarator': {
        const name = fieldOf(parent, 'name');
        return name && this.scopes.textOf(fieldOf(parent.parent, 'type')) !== 'var'
          ? this.typeOfLocal(name)
          : undecided;
      }
      case 'assignment_expression':
        return node.field === 'right' ? this.typeOf(fieldOf(parent, 'left')) : undecided;
      case 'cast_expression':
        return ['lambda_expression', 'method_reference'].includes(withoutParentheses(node).type)
          ? this.typeOf(parent)
          : undecided;
      case 'array_creation_expression':
        return this.typeOf(parent);
      case 'array_initializer':
        return elementOf(this.targetOf(parent));
      case 'argument_list':
        return parent.parent ? this.calls.targetOf(node, parent.parent) : unknown;
      case 'lambda_expression':
        return functionOf(this.targetOf(parent))?.type ?? unknown;
      case 'return_statement': {
        const owner = ancestorOf(parent, 'lambda_expression', 'method_declaration');
        if (owner?.type === 'method_declaration') return this.typeFrom(fieldOf(owner, 'type'));
        return (owner && functionOf(this.targetOf(owner))?.type) ?? unknown;
      }
      case 'yield_statement':
      case 'expression_statement': {
        const isResult = parent.type === 'yield_statement' || parent.parent?.type === 'switch_rule';
        const choice = isResult ? ancestorOf(parent, 'switch_expression') : undefined;
        return choice ? this.targetOf(choice) : undecided;
      }
      default:
        return undecided;
    }
  }

  /** A step that depends on itself gives `meanwhile`. */
  private once<T>(known: Map<SyntaxNode, T>, node: SyntaxNode, meanwhile: T, compute: () => T): T {
    if (known.has(node)) return known.get(node) as T;
    if (this.depth >= maxDepth) return meanwhile;
    known.set(node, meanwhile);
    this.depth++;
    const value = compute();
    this.depth--;
    known.set(node, value);
    return value;
  }
}

function elementOf(type: JavaType): JavaType {
  const [array] = boundsOf(type);
  return array?.kind === 'array' ? array.element : unknown;
}

/** Counts the pairs of brackets that stand directly in a node. */
function dimensionsOf(node: SyntaxNode): number {
  const groups = node.children.filter(({ field }) => field === 'dimensions');
  return groups.flatMap(({ children }) => children).filter(({ type }) => type === '[').length;
}

function branchesOf(choice: SyntaxNode): SyntaxNode[] {
  if (choice.type === 'ternary_expression') return partsOf(choice).slice(1);
  const inner = descendantsOf(
    choice,
    (each) => isOwnCode(each) && each.type !== 'switch_expression' && !typeDeclarations.includes(each.type),
  );
  return inner
    .filter(
      ({ type, parent }) =>
        type === 'yield_statement' || (type === 'expression_statement' && parent?.type === 'switch_rule'),
    )
    .flatMap(partsOf);
}
