// Calls of methods and constructors. The model chooses the overload, and the JVM only the override.
import { argumentsOf } from '../../../java/model/calls';
import type { Member } from '../../../java/model/members';
import { arrayOf, erasure, mentions, type JavaType } from '../../../java/model/types';
import { childOf, fieldOf, type SyntaxNode } from '../../../java/syntax/member-tree';
import type { Value } from '../../jdwp/values';
import { Method } from '../../model/type';
import { fail, type Activation } from '../activation';
import { jvmMemberOf, type JvmClass } from '../typing/jvm-classes';
import { arrayOfCodes } from './arrays';
import { nameOfType, referenceTo, UnknownName, type Code } from './code';
import type { Compiler } from './compiler';
import { runAll } from './operators';
import { implicitReceiver, instanceOf, receiverFor } from './variables';

export function methodCall(compiler: Compiler, node: SyntaxNode): Code {
  const object = fieldOf(node, 'object');
  const name = compiler.textOf(fieldOf(node, 'name'));
  const isSuper = childOf(node, 'super') !== undefined;
  const written = object && compiler.receiverOf(node);
  if (!object) compiler.wantScopeOf(name);
  if (compiler.typer.calls.overloadsOf(node).length === 0)
    throw object
      ? compiler.missingMember(node, written, 'method', name)
      : new UnknownName(`No method ${name} is known in this frame.`);
  const { member, method, args } = choose(compiler, node);
  const isStatic = method.is('static');
  const receiver = object ? written : isStatic ? undefined : implicitReceiver(compiler, member);
  if (!receiver && !isStatic) fail(`${name} is not static, and there is no instance here.`);
  const text = compiler.textOf(object);
  return {
    type: compiler.typer.typeOf(node),
    async run(activation) {
      const target = await receiver?.run(activation);
      const values = await checkedArguments(activation, method, await runAll(args, activation));
      if (target && !isStatic)
        return activation.call(
          method,
          await receiverFor(activation, method, target, text),
          values,
          !isSuper && !method.is('private'),
        );
      await activation.finder.initialize(method.owner);
      return activation.call(method, undefined, values);
    },
  };
}

export function creation(compiler: Compiler, node: SyntaxNode): Code {
  if (childOf(node, 'class_body')) compiler.refuse(node, 'anonymous class');
  const written = childOf(node, '.') && compiler.compile(node.children[0]);
  if (written) compiler.require(written.type);
  const made = compiler.typeFrom(fieldOf(node, 'type'));
  compiler.require(made);
  if (compiler.typer.calls.overloadsOf(node).length === 0) fail(`${nameOfType(made)} has no constructor.`);
  const { member, method, args } = choose(compiler, node);
  const outerName = (member.symbol.owner as JvmClass).outline?.enclosingInstance;
  const holder = compiler.model.enclosing.find(
    (each) =>
      each.binaryName === outerName || each.memberType(member.symbol.owner.name) === member.symbol.owner,
  );
  const outer = outerName === undefined ? [] : [written ?? instanceOf(holder ?? compiler.model.owner)];
  if (outer.length + args.length !== method.parameters.length)
    compiler.refuse(node, 'class, whose constructor has hidden parameters');
  return {
    type: compiler.typer.typeOf(node),
    async run(activation) {
      await activation.finder.initialize(method.owner);
      return activation.call(
        method,
        undefined,
        await checkedArguments(activation, method, await runAll([...outer, ...args], activation)),
      );
    },
  };
}

function choose(compiler: Compiler, node: SyntaxNode): { member: Member; method: Method; args: Code[] } {
  const { calls } = compiler.typer;
  const written = argumentsOf(node);
  // The type of a generic argument depends on the overload. Asked from the outside in, the model does not wait for itself.
  const choice = calls.choiceOf(node);
  const types = written.map((each) => compiler.compile(each).type);
  const overloads = calls.overloadsOf(node);
  types.forEach((type) => compiler.want(type));
  // A class that is not loaded has no subclass that is, but null fits it.
  if (types.some(({ kind }) => kind === 'null'))
    for (const { parameters } of overloads) parameters.forEach((type) => compiler.want(type));
  const refuse = (): never => {
    const offered = overloads.map(({ parameters }) => `(${parameters.map(nameOfType).join(', ')})`);
    return fail(
      `No one overload takes (${types.map(nameOfType).join(', ')}). There are: ${offered.join(', ')}.`,
    );
  };
  const { method: member, parameters } = choice ?? refuse();
  const method = jvmMemberOf(member.symbol);
  if (!(method instanceof Method) || parameters.length !== written.length) return refuse();
  const args = written.map((each, at) => {
    const declared = parameters[at] ?? refuse();
    const parameter = declared.kind === 'wildcard' ? (declared.lower ?? declared) : declared;
    return compiler.tryToCompileTo(each, parameter, 'invocation') ?? refuse();
  });
  if (parameters === member.parameters) return { member, method, args };
  const fixed = member.parameters.length - 1;
  const type = varargsType(compiler, member, written[fixed]);
  return {
    member,
    method,
    args: [...args.slice(0, fixed), arrayOfCodes(type, referenceTo(type), args.slice(fixed))],
  };
}

/** For `T...` the array has the type that is inferred for T. */
function varargsType({ typer }: Compiler, { parameters }: Member, first: SyntaxNode | undefined): JavaType {
  const inferred = first && erasure(typer.targetOf(first));
  const isKnown = inferred && !mentions(inferred, ({ kind }) => kind === 'unknown' || kind === 'null');
  return isKnown ? arrayOf(inferred) : erasure(parameters.at(-1) ?? { kind: 'unknown' });
}

/** Generic code can hold a value of another type than it declares, and the JVM may crash on such an argument. */
async function checkedArguments(activation: Activation, method: Method, values: Value[]): Promise<Value[]> {
  const loader = await method.owner.loader();
  for (const [at, value] of values.entries())
    await activation.checked(value, { signature: method.parameters[at] ?? '', loader });
  return values;
}
