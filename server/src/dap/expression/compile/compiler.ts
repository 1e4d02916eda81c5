import { UserError } from '../../../core/errors';
import type { Span } from '../../../core/span';
import { didYouMean, nearest } from '../../../core/suggest';
import { fieldOf as memberNamed } from '../../../java/model/members';
import { arePrimitive, typeOfBranches } from '../../../java/model/operators';
import type { Piece } from '../../../java/model/scopes';
import { boxed, classesOf } from '../../../java/model/subtyping';
import type { TypeScope } from '../../../java/model/symbols';
import { Typer } from '../../../java/model/typer';
import { boundsOf, erasure, mentions, unknown, type JavaType } from '../../../java/model/types';
import {
  childOf,
  fieldOf,
  partsOf,
  withoutParentheses,
  type SyntaxNode,
} from '../../../java/syntax/member-tree';
import { nullValue, reference } from '../../jdwp/values';
import { fail } from '../activation';
import type { FrameModel } from '../typing/frame-model';
import { JvmClass } from '../typing/jvm-classes';
import { arrayCreation } from './arrays';
import { conditional, resultsOf, switchExpression, type ResultCompiler } from './branches';
import { creation, methodCall } from './calls';
import { constantCode, nameOfType, referenceTo, tagOf, UnknownName, type Code } from './code';
import { convert, intType, tryToConvert, type Context } from './conversions';
import { literalOf } from './literals';
import { assignment, binary, compoundAssignment, one, unary } from './operators';
import { instanceTest } from './patterns';
import { arrayLength, element, field, implicitReceiver, instanceOf, local } from './variables';

/** The declared type of an object lacks a member, which its class may have. */
export class MissingMember extends UserError {
  constructor(
    message: string,
    readonly member: string,
    readonly receiver: Code,
    readonly span: Span,
  ) {
    super(message);
  }
}

/** The model's types of `?:` and `switch` depend on constants, which only the compiler knows. */
class ConstantTyper extends Typer {
  constructor(
    private readonly compiler: Compiler,
    piece: Piece,
  ) {
    super(compiler.model.file, piece);
  }

  protected override intConstantOf(node: SyntaxNode): number | undefined {
    return intConstantIn(this.compiler.compile(node));
  }
}

function intConstantIn({ constant }: Code): number | undefined {
  return typeof constant === 'object' && constant.tag === 'I' ? constant.value : undefined;
}

const refused: Readonly<Record<string, string>> = {
  lambda_expression: 'lambda',
  method_reference: 'method reference',
};

/** Compiles one expression. It throws a `UserError` for one that it cannot give javac's meaning. */
export class Compiler {
  readonly typer: Typer;
  readonly scope: TypeScope;
  /** These are the variables of patterns, by the names that declare them. */
  readonly bindings = new Map<SyntaxNode, Code>();
  private readonly compiled = new Map<SyntaxNode, Code>();

  constructor(
    readonly model: FrameModel,
    piece: Piece,
  ) {
    this.typer = new ConstantTyper(this, piece);
    this.scope = model.owner.bodyScope;
  }

  textOf(node: SyntaxNode | undefined): string {
    return this.typer.scopes.textOf(node);
  }

  compile(node: SyntaxNode | undefined): Code {
    if (!node) return fail('A part of the expression is missing.');
    const code = this.compiled.get(node) ?? this.compileAnew(node);
    this.compiled.set(node, code);
    return code;
  }

  compileTo(node: SyntaxNode | undefined, target: JavaType, context: Context): Code {
    return (
      (node && this.tryToCompileTo(node, target, context)) ??
      convert(this.compile(node), target, context, this.scope)
    );
  }

  /** A switch, and a `?:` that is not of numbers or booleans, take their type from their target (JLS 15.25, 15.28). */
  tryToCompileTo(written: SyntaxNode, target: JavaType, context: Context): Code | undefined {
    const node = withoutParentheses(written);
    const alone = this.compile(node);
    const results =
      context !== 'cast' && /^(ternary|switch)_expression$/.test(node.type) ? resultsOf(this, node) : [];
    const standsAlone =
      results.length === 0 ||
      (node.type === 'ternary_expression' && arePrimitive(results.map((each) => this.compile(each).type)));
    if (standsAlone) return tryToConvert(alone, target, context, this.scope);
    const codes = new Map(results.map((each) => [each, this.tryToCompileTo(each, target, context)]));
    return [...codes.values()].includes(undefined)
      ? undefined
      : this.branches(node, target, (each) => codes.get(each) as Code);
  }

  /** This gives the type that a node spells, which need not be loaded. */
  typeFrom(node: SyntaxNode | undefined): JavaType {
    const type = this.typer.typeFrom(node);
    if (mentions(type, ({ kind }) => kind === 'unknown'))
      throw new UnknownName(`No class ${this.textOf(node)} is known in this frame.`);
    return type;
  }

  /** Asks for the classes of a type to be loaded, where code may run. It gives those that are not loaded. */
  want(type: JavaType): JvmClass[] {
    const erased = erasure(type);
    const symbols =
      erased.kind === 'array'
        ? this.want(erased.element)
        : boundsOf(type).flatMap((each) => (each.kind === 'class' ? each.symbol : []));
    const absent = symbols.filter((each): each is JvmClass => each instanceof JvmClass && !each.outline);
    for (const each of absent) this.model.lookups.load(each.reference);
    return absent;
  }

  /** A class around the frame, or one that is imported statically, may have a member of this name and not be loaded. */
  wantScopeOf(name: string): void {
    for (const type of [
      ...this.model.enclosing.map(({ thisType }) => thisType),
      ...this.typer.scopes.staticImports(name),
    ])
      this.want(type);
  }

  /** The members of a class are known only once it is loaded. */
  require(type: JavaType): void {
    if (erasure(type).kind === 'unknown') referenceTo(type);
    const [absent] = erasure(type).kind === 'array' ? [] : this.want(type);
    if (absent) throw this.model.lookups.finder.absent(absent.reference.signature);
  }

  /** Compiles what stands before the dot of a call or of a field. The name of a class has no code. */
  receiverOf(access: SyntaxNode): Code | undefined {
    const object = fieldOf(access, 'object');
    const isClass = object !== undefined && this.namesClass(object);
    const code = childOf(access, 'super')
      ? instanceOf(this.model.owner)
      : isClass
        ? undefined
        : this.compile(object);
    if (code && tagOf(code.type)) fail(`${nameOfType(code.type)} has no members.`);
    this.require(this.typer.receiverOf(access));
    return code;
  }

  missingMember(access: SyntaxNode, receiver: Code | undefined, kind: string, name: string): UserError {
    const type = this.typer.receiverOf(access);
    const known = classesOf(type).flatMap(({ symbol }) => symbol.declarations.map((each) => each.name));
    const message = `${nameOfType(type)} has no ${kind} ${name}.${didYouMean(nearest(name, known))}`;
    const object = fieldOf(access, 'object');
    return receiver?.isPure && object && !childOf(access, 'super')
      ? new MissingMember(message, name, receiver, object)
      : new UnknownName(message);
  }

  refuse(node: SyntaxNode, what: string = refused[node.type] ?? node.type.replaceAll('_', ' ')): never {
    return fail(`The debugger cannot evaluate this ${what}: ${this.textOf(node)}`);
  }

  /** Each part of a dotted name is loaded before the next one is sought in it. */
  private namesClass(node: SyntaxNode): boolean {
    if (node.type !== 'identifier' && node.type !== 'field_access') return false;
    const before = fieldOf(node, 'object');
    if (before && this.namesClass(before)) this.require(this.typer.typeFrom(before));
    return this.typer.namesType(node);
  }

  private compileAnew(node: SyntaxNode): Code {
    const part = (name: string): Code => this.compile(fieldOf(node, name));
    const operator = this.textOf(fieldOf(node, 'operator'));
    const literal = literalOf(node.type, this.textOf(node));
    if (literal !== undefined) return constantCode(this.typer.typeOf(node), literal);
    switch (node.type) {
      case 'parenthesized_expression':
        return this.compile(partsOf(node)[0]);
      case 'null_literal':
        return { type: { kind: 'null' }, isPure: true, run: () => Promise.resolve(nullValue) };
      case 'this':
        return instanceOf(this.model.owner);
      case 'identifier':
        return this.name(node);
      case 'field_access':
        return this.fieldAccess(node);
      case 'array_access':
        return element(
          part('array'),
          this.compileTo(fieldOf(node, 'index'), intType, 'invocation'),
          this.textOf(fieldOf(node, 'array')),
        );
      case 'method_invocation':
        return methodCall(this, node);
      case 'object_creation_expression':
        return creation(this, node);
      case 'array_creation_expression':
        return arrayCreation(this, node);
      case 'class_literal':
        return this.classLiteral(node);
      case 'cast_expression':
        node.children.filter((each) => each.field === 'type').forEach((each) => this.typeFrom(each));
        return this.compileTo(fieldOf(node, 'value'), this.typer.typeOf(node), 'cast');
      case 'instanceof_expression':
        return instanceTest(this, node);
      case 'unary_expression':
        return unary(operator, part('operand'));
      case 'binary_expression':
        return binary(operator, part('left'), part('right'), this.scope);
      case 'assignment_expression':
        if (operator !== '=')
          return compoundAssignment(part('left'), operator.slice(0, -1), part('right'), this.scope);
        for (const side of ['left', 'right']) this.want(part(side).type);
        return assignment(
          part('left'),
          this.compileTo(fieldOf(node, 'right'), part('left').type, 'assignment'),
        );
      case 'update_expression':
        return compoundAssignment(
          this.compile(partsOf(node)[0]),
          childOf(node, '++') ? '+' : '-',
          one,
          this.scope,
          node.children[0]?.isNamed,
        );
      case 'ternary_expression':
      case 'switch_expression':
        return this.standaloneBranches(node);
      default:
        return this.refuse(node);
    }
  }

  private standaloneBranches(node: SyntaxNode): Code {
    // The first pass declares the variables of the patterns, and finds the types of the results.
    this.branches(node, unknown, (each) => this.compile(each));
    const results = resultsOf(this, node).map((each) => this.compile(each));
    if (!arePrimitive(results.map(({ type }) => type))) results.forEach(({ type }) => this.want(type));
    const type = typeOfBranches(
      results.map((each) => ({ type: each.type, intConstant: intConstantIn(each) })),
      this.scope,
    );
    return this.branches(node, type, (each) => convert(this.compile(each), type, 'assignment', this.scope));
  }

  private branches(node: SyntaxNode, type: JavaType, result: ResultCompiler): Code {
    return (node.type === 'ternary_expression' ? conditional : switchExpression)(this, node, type, result);
  }

  private name(node: SyntaxNode): Code {
    const name = this.textOf(node);
    const meaning = this.typer.meaningOf(node);
    if (meaning?.kind === 'local') return local(this, meaning.name);
    if (meaning?.kind !== 'member') this.wantScopeOf(name);
    if (meaning?.kind === 'member')
      return field(
        this,
        meaning.member,
        meaning.member.symbol.isStatic ? undefined : implicitReceiver(this, meaning.member),
        'this',
      );
    const { facts, enclosing } = this.model;
    const known = [
      ...facts.locals.keys(),
      ...enclosing.flatMap(({ declarations }) =>
        declarations.filter(({ kind }) => kind === 'field').map((each) => each.name),
      ),
    ];
    const hint = facts.hasLocalNames
      ? didYouMean(nearest(name, known))
      : ' Its method was compiled without -g, so locals have no names.';
    throw new UnknownName(`${name} is not known in this frame.${hint}`);
  }

  private fieldAccess(node: SyntaxNode): Code {
    const name = this.textOf(fieldOf(node, 'field'));
    const text = this.textOf(fieldOf(node, 'object'));
    const receiver = this.receiverOf(node);
    const type = this.typer.receiverOf(node);
    if (name === 'this' && type.kind === 'class') return instanceOf(type.symbol as JvmClass);
    if (name === 'length' && receiver && erasure(type).kind === 'array') return arrayLength(receiver, text);
    const member = memberNamed(type, name);
    if (!member) throw this.missingMember(node, receiver, 'field', name);
    return field(this, member, receiver, text);
  }

  private classLiteral(node: SyntaxNode): Code {
    const written = this.typeFrom(node.children[0]);
    const type = this.typer.typeOf(node);
    if (written.kind === 'primitive') {
      const box = boxed(written, this.scope);
      this.require(box);
      return {
        ...field(this, memberNamed(box, 'TYPE') ?? this.refuse(node), undefined, ''),
        type,
        place: undefined,
      };
    }
    const wanted = referenceTo(written);
    return {
      type,
      isPure: true,
      run: async ({ finder }) =>
        reference((await (await finder.require(wanted)).ask('ReferenceType.ClassObject')).id()),
    };
  }
}
