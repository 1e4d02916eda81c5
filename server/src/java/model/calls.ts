// Which method a call, a `new` or a method reference means, and what its type arguments are.
import { completes } from '../syntax/locals';
import {
  childOf,
  descendantsOf,
  fieldOf,
  partsOf,
  withoutParentheses,
  type SyntaxNode,
} from '../syntax/member-tree';
import { Inference, undecided } from './inference';
import { constructorsOf, functionOf, isAccessible, methodsOf, type Member } from './members';
import { chooseOverload, type Argument, type Choice, type FunctionShape } from './overloads';
import { asSuper, isComplete, isNamed, isSubtype } from './subtyping';
import type { Typer } from './typer';
import { erasure, isRaw, primitive, rawType, unknown, upperBound, type JavaType } from './types';

const functions = ['lambda_expression', 'method_reference'];
const statementExpressions = [
  'method_invocation',
  'object_creation_expression',
  'assignment_expression',
  'update_expression',
];

export class Calls {
  private readonly choices = new Map<SyntaxNode, Choice | undefined>();

  constructor(private readonly typer: Typer) {}

  /** Takes a call, a `new`, a `this(…)` or `super(…)`, an enum constant or a method reference. */
  choiceOf(call: SyntaxNode): Choice | undefined {
    if (!this.choices.has(call)) {
      // A call that depends on itself has no method.
      this.choices.set(call, undefined);
      const choice =
        call.type === 'method_reference'
          ? this.referenced(call, functionOf(this.typer.targetOf(call))?.parameters)
          : chooseOverload(
              this.overloadsOf(call),
              argumentsOf(call).map((arg) => this.argumentOf(arg)),
            );
      this.choices.set(call, choice);
    }
    return this.choices.get(call);
  }

  /** These are all the methods or constructors that a call could mean. */
  overloadsOf(call: SyntaxNode): Member[] {
    const { typer } = this;
    const { scopes } = typer;
    const within = scopes.classAround(call);
    let found: Member[];
    if (call.type === 'method_invocation') {
      const object = fieldOf(call, 'object');
      const name = scopes.textOf(fieldOf(call, 'name'));
      found = object
        ? methodsOf(this.holderOf(typer.receiverOf(call)), name)
        : scopes.methodsNamed(name, call);
    } else {
      const isSuper = fieldOf(call, 'constructor')?.type === 'super';
      const made =
        call.type === 'object_creation_expression'
          ? this.createdBy(call)
          : isSuper
            ? within?.supertypes[0]
            : within?.thisType;
      found = made?.kind === 'class' ? constructorsOf(made) : [];
    }
    const accessible = found.filter(
      ({ symbol }) =>
        isAccessible(symbol, within, scopes.file.scope.packageName) ||
        (symbol.access === 'protected' && childOf(call, 'class_body')),
    );
    return accessible.length > 0 ? accessible : found;
  }

  /** The class of a `new`. With `<>` its arguments are its own variables, which are then inferred. */
  createdBy(creation: SyntaxNode): JavaType {
    const type = this.typer.typeFrom(fieldOf(creation, 'type'));
    if (type.kind !== 'class') return type;
    const made = isDiamond(creation) ? type.symbol.thisType : type;
    const { outer } = type.symbol;
    const around =
      outer && childOf(creation, '.') && !isRaw(made)
        ? asSuper(this.typer.typeOf(creation.children[0]), outer)
        : undefined;
    return around ? { ...made, args: [...made.args, ...around.args] } : made;
  }

  typeOf(call: SyntaxNode): JavaType {
    const choice = this.choiceOf(call);
    if (call.type === 'object_creation_expression') {
      const made = this.createdBy(call);
      return isDiamond(call) ? this.infer(call, choice, made, Infinity).apply(made) : made;
    }
    if (!choice) return this.sharedResultOf(call);
    const { symbol, type } = choice.method;
    if (symbol.owner.binaryName === 'java/lang/Object' && ['getClass', 'clone'].includes(symbol.name)) {
      const receiver = this.typer.receiverOf(call);
      if (symbol.name === 'clone') return receiver.kind === 'array' ? receiver : type;
      return type.kind === 'class'
        ? { ...type, args: [{ kind: 'wildcard', upper: erasure(receiver) }] }
        : type;
    }
    return symbol.typeVariables.length === 0
      ? type
      : upperBound(this.infer(call, choice, type, Infinity).apply(type));
  }

  /** The type that an argument meets, from what is known before the argument itself is looked at. */
  targetOf(arg: SyntaxNode, call: SyntaxNode): JavaType {
    const choice = this.choiceOf(call);
    const index = argumentsOf(call).indexOf(arg);
    const parameter = choice?.parameters[index];
    if (!choice || !parameter) return unknown;
    const inference = this.infer(call, choice, choice.method.type, index);
    const target = inference.apply(parameter, undecided);
    // The parameters of a lambda must be decided now.
    const isDecided =
      !functions.includes(withoutParentheses(arg).type) ||
      !functionOf(parameter)?.parameters.some((each) => inference.isOpen(each));
    return isDecided ? target : inference.apply(parameter);
  }

  /** Overloads that cannot be told apart may still agree on their result, as those of `StringBuilder.append` do. */
  private sharedResultOf(call: SyntaxNode): JavaType {
    const [first, ...others] = this.overloadsOf(call).map(({ type }) => type);
    const isShared =
      first?.kind === 'class' &&
      first.args.length === 0 &&
      others.every((type) => type.kind === 'class' && type.symbol === first.symbol);
    return isShared ? first : unknown;
  }

  /** Of the arguments that depend on their target, only those before the index `until` are looked at. */
  private infer(call: SyntaxNode, choice: Choice | undefined, result: JavaType, until: number): Inference {
    const { typer } = this;
    const ofClass = isDiamond(call) && result.kind === 'class' ? result.symbol.typeVariables : [];
    const ofMethod = choice?.method.symbol.typeVariables ?? [];
    const inference = new Inference([...ofMethod, ...ofClass], typer.scopes.file.scope);
    const explicit = partsOf(fieldOf(call, 'type_arguments'));
    ofMethod.forEach(
      (variable, at) => explicit[at] && inference.accept(variable, typer.typeFrom(explicit[at])),
    );
    if (explicit.length > 0) return inference;

    const args = argumentsOf(call).map((arg, at) => ({
      node: withoutParentheses(arg),
      at,
      formal: choice?.parameters[at] ?? unknown,
    }));
    const concerned = args.filter(({ formal }) => inference.concerns(formal));
    const isDependent = ({ node }: { node: SyntaxNode }): boolean => this.dependsOnTarget(node);
    for (const { node, formal } of concerned.filter((arg) => !isDependent(arg)))
      inference.accept(formal, typer.typeOf(node));
    if (inference.concerns(result)) inference.expect(result, typer.targetOf(call));
    for (const { node, formal, at } of concerned.filter(isDependent)) {
      const method = functions.includes(node.type) ? functionOf(formal) : undefined;
      if (!method) {
        if (at < until) inference.accept(formal, typer.typeOf(node));
        continue;
      }
      this.declaredParametersOf(node).forEach((each, index) =>
        inference.accept(method.parameters[index] ?? unknown, typer.typeOfLocal(each)),
      );
      const exact =
        node.type === 'method_reference' ? this.exactParametersOf(node, method.parameters.length) : [];
      exact.forEach((each, index) => inference.expect(method.parameters[index] ?? unknown, each));
      if (at < until && inference.concerns(method.type))
        for (const type of this.resultsOf(node)) inference.accept(method.type, type);
    }
    return inference;
  }

  /** Gives the names of a lambda's parameters if their types are written. */
  private declaredParametersOf(lambda: SyntaxNode): SyntaxNode[] {
    const isDeclared = (each: SyntaxNode): boolean =>
      !['', 'var'].includes(this.typer.scopes.textOf(fieldOf(each, 'type')));
    return partsOf(fieldOf(lambda, 'parameters'))
      .filter(isDeclared)
      .flatMap((each) => fieldOf(each, 'name') ?? []);
  }

  private dependsOnTarget(node: SyntaxNode): boolean {
    if (functions.includes(node.type) || isDiamond(node)) return true;
    const method = node.type === 'method_invocation' ? this.choiceOf(node)?.method : undefined;
    return (
      method !== undefined &&
      new Inference(method.symbol.typeVariables, method.symbol.headScope).concerns(method.type)
    );
  }

  /** The types of what a lambda or a method reference gives. */
  private resultsOf(node: SyntaxNode): JavaType[] {
    if (node.type === 'lambda_expression')
      return resultExpressionsOf(node).map((each) => this.typer.typeOf(each));
    const made = node.children.at(-1)?.type === 'new' ? this.qualifierOf(node).type : undefined;
    if (made)
      return [
        made.kind === 'class' && isRaw(made)
          ? { ...made, args: made.symbol.typeVariables.map(() => undecided) }
          : made,
      ];
    const choice = this.choiceOf(node);
    if (!choice) return [unknown];
    const { symbol, type } = choice.method;
    const given = functionOf(this.typer.targetOf(node))?.parameters ?? [];
    const inference = new Inference(symbol.typeVariables, symbol.headScope);
    choice.parameters.forEach((formal, at) =>
      inference.accept(formal, given.at(at - choice.parameters.length) ?? unknown),
    );
    return [upperBound(inference.apply(type))];
  }

  /** What the choice of an overload needs to know of an argument. It never asks for the argument's target. */
  private argumentOf(written: SyntaxNode): Argument {
    const node = withoutParentheses(written);
    if (functions.includes(node.type)) return this.shapeOf(node);
    if (isDiamond(node) && !childOf(node, 'class_body')) return erasure(this.createdBy(node));
    const method =
      this.dependsOnTarget(node) && node.type === 'method_invocation' ? this.choiceOf(node) : undefined;
    if (!method) return this.typer.typeOf(node);
    const { type } = method.method;
    if (type.kind === 'class') return erasure(type);
    // A result that no argument decides, as that of `<T> T get()`, fits any reference.
    const isFree =
      type.kind === 'variable' &&
      !fieldOf(node, 'type_arguments') &&
      !method.parameters.some((each) => new Inference([type], method.method.symbol.headScope).concerns(each));
    return isFree && isNamed(erasure(type), 'java/lang/Object') ? { kind: 'null' } : this.typer.typeOf(node);
  }

  private shapeOf(node: SyntaxNode): FunctionShape {
    if (node.type === 'method_reference') {
      const [only, other] = this.referable(node);
      const result = only && !other ? only.type : unknown;
      const takes = (parameters: readonly JavaType[]): boolean | undefined =>
        only ? this.referable(node).some((each) => this.canTake(node, each, parameters.length)) : undefined;
      return {
        kind: 'function',
        takes,
        canBeVoid: true,
        canGiveValue: !(result.kind === 'primitive' && result.name === 'void'),
        result: () => result,
      };
    }
    const parameters = fieldOf(node, 'parameters');
    const arity = parameters?.type === 'identifier' ? 1 : partsOf(parameters).length;
    const body = withoutParentheses(fieldOf(node, 'body') ?? node);
    const results = resultExpressionsOf(node);
    const isExplicit = this.declaredParametersOf(node).length === arity;
    return {
      kind: 'function',
      takes: (given) => given.length === arity,
      canBeVoid: body.type === 'block' ? results.length === 0 : statementExpressions.includes(body.type),
      canGiveValue:
        results.length > 0 ||
        (!completes(body) && !descendantsOf(body, isOwnCode).some(({ type }) => type === 'return_statement')),
      result: () => {
        const [first] = results;
        if (!isExplicit) return unknown;
        const type = first
          ? this.argumentOf(first)
          : rawType(this.typer.scopes.file.classNamed('java/lang/Object'));
        return type.kind === 'function' ? unknown : type;
      },
    };
  }

  private qualifierOf(reference: SyntaxNode): { type: JavaType; isType: boolean } {
    const [first] = reference.children;
    const isType = first !== undefined && this.typer.namesType(first);
    return { isType, type: isType ? this.typer.typeFrom(first) : this.typer.typeOf(first) };
  }

  private referable(reference: SyntaxNode): Member[] {
    const { type } = this.qualifierOf(reference);
    const name = this.typer.scopes.textOf(reference.children.at(-1));
    if (name === 'new') return type.kind === 'class' ? constructorsOf(type) : [];
    const { scopes } = this.typer;
    return methodsOf(this.holderOf(type), name).filter(({ symbol }) =>
      isAccessible(symbol, scopes.classAround(reference), scopes.file.scope.packageName),
    );
  }

  /** `String::length` takes the receiver as one more argument. */
  private canTake(reference: SyntaxNode, { symbol, parameters }: Member, count: number): boolean {
    const takesReceiver =
      this.qualifierOf(reference).isType && symbol.declaration.kind === 'method' && !symbol.isStatic;
    return symbol.parameterList.isVarargs || count === parameters.length + Number(takesReceiver);
  }

  /** A reference that can mean only one method tells the types of its parameters. */
  private exactParametersOf(reference: SyntaxNode, count: number): readonly JavaType[] {
    const [only, other] = this.referable(reference);
    if (!only || other || only.symbol.typeVariables.length > 0) return [];
    const { type } = this.qualifierOf(reference);
    const isGeneric = type.kind === 'class' && isRaw(type) && !only.symbol.isStatic;
    if (isGeneric) return [];
    return count > only.parameters.length ? [type, ...only.parameters] : only.parameters;
  }

  private referenced(reference: SyntaxNode, given: readonly JavaType[] | undefined): Choice | undefined {
    const all = this.referable(reference);
    const { type, isType } = this.qualifierOf(reference);
    if (!given)
      return all.length === 1 && all[0] && isComplete(type)
        ? { method: all[0], parameters: all[0].parameters }
        : undefined;
    const [first, ...rest] = given.map(upperBound);
    const takesReceiver = (each: Member): boolean =>
      isType && each.symbol.declaration.kind === 'method' && !each.symbol.isStatic;
    const fitsCount = (each: Member): boolean => this.canTake(reference, each, given.length);
    const direct = chooseOverload(
      all.filter((each) => !takesReceiver(each) && fitsCount(each)),
      given.map(upperBound),
    );
    if (!first || isSubtype(first, type) === false) return direct;
    // The receiver tells the arguments that `List::size` leaves out.
    const holder = (type.kind === 'class' && isRaw(type) && asSuper(first, type.symbol)) || type;
    const names = new Set(all.map(({ symbol }) => symbol));
    const unbound = chooseOverload(
      methodsOf(this.holderOf(holder), all[0]?.symbol.name ?? '').filter(
        (each) => names.has(each.symbol) && takesReceiver(each) && fitsCount(each),
      ),
      rest,
    );
    if (!direct || !unbound) return direct ?? unbound;
    return isSubtype(first, direct.parameters[0] ?? primitive('void')) === false ? unbound : undefined;
  }

  /** An array has the methods of `Object`. */
  private holderOf(type: JavaType): JavaType {
    return type.kind === 'array' ? rawType(this.typer.scopes.file.classNamed('java/lang/Object')) : type;
  }
}

export function argumentsOf(call: SyntaxNode): SyntaxNode[] {
  return partsOf(fieldOf(call, 'arguments'));
}

function isDiamond(node: SyntaxNode): boolean {
  const args =
    node.type === 'object_creation_expression' ? childOf(fieldOf(node, 'type'), 'type_arguments') : undefined;
  return args !== undefined && partsOf(args).length === 0;
}

/** Whether the statements inside a node belong to the method or lambda around it. */
export function isOwnCode({ type }: SyntaxNode): boolean {
  return type !== 'lambda_expression' && type !== 'class_body';
}

function resultExpressionsOf(lambda: SyntaxNode): SyntaxNode[] {
  const body = fieldOf(lambda, 'body');
  if (body?.type !== 'block') return body ? [body] : [];
  return descendantsOf(body, isOwnCode).flatMap((each) =>
    each.type === 'return_statement' ? partsOf(each) : [],
  );
}
