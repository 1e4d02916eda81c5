// Type patterns and record patterns, of `instanceof` and of `switch`.
import { methodsOf } from '../../../java/model/members';
import { isSubtype } from '../../../java/model/subtyping';
import type { JavaType } from '../../../java/model/types';
import { childOf, fieldOf, partsOf, type SyntaxNode } from '../../../java/syntax/member-tree';
import type { Reference, Value } from '../../jdwp/values';
import { Method } from '../../model/type';
import { fail, type Activation } from '../activation';
import { jvmMemberOf } from '../typing/jvm-classes';
import { nameOfType, referenceTo, tagOf, temporaryCode, type Code } from './code';
import type { Compiler } from './compiler';
import { booleanType } from './conversions';

/** It tests a value, and sets the variables of its pattern. */
export type Matcher = (value: Value, activation: Activation) => Promise<boolean>;

export function instanceTest(compiler: Compiler, node: SyntaxNode): Code {
  const left = compiler.compile(fieldOf(node, 'left'));
  if (tagOf(left.type)) fail(`instanceof does not apply to ${nameOfType(left.type)}.`);
  const record = fieldOf(node, 'pattern');
  const matches = record
    ? matcherOf(compiler, record, left.type)
    : typeMatcher(compiler, compiler.typeFrom(fieldOf(node, 'right')), fieldOf(node, 'name'), false);
  return {
    type: booleanType,
    run: async (activation) => ({ tag: 'Z', value: await matches(await left.run(activation), activation) }),
  };
}

/** Inside a record pattern, one that covers the type of its component also matches null. */
export function matcherOf(compiler: Compiler, pattern: SyntaxNode, given: JavaType): Matcher {
  const parts = partsOf(pattern);
  const [first] = parts;
  if (pattern.type === 'pattern' && first) return matcherOf(compiler, first, given);
  if (pattern.type === 'record_pattern') return recordMatcher(compiler, pattern);
  const written = parts.at(-2);
  const type = !written || compiler.textOf(written) === 'var' ? given : compiler.typeFrom(written);
  if (tagOf(type) !== tagOf(given)) compiler.refuse(pattern, 'primitive pattern');
  return typeMatcher(
    compiler,
    type,
    parts.at(-1),
    pattern.type !== 'type_pattern' && isSubtype(given, type) === true,
  );
}

function typeMatcher(
  compiler: Compiler,
  type: JavaType,
  name: SyntaxNode | undefined,
  isTotal: boolean,
): Matcher {
  if (tagOf(type) && !isTotal) fail('The debugger cannot evaluate a primitive pattern.');
  const wanted = isTotal ? undefined : referenceTo(type);
  if (name) compiler.bindings.set(name, temporaryCode(type, name));
  return async (value, activation) => {
    activation.temporaries.set(name, value);
    return !wanted || activation.isInstance(value, wanted);
  };
}

function recordMatcher(compiler: Compiler, pattern: SyntaxNode): Matcher {
  const type = compiler.typeFrom(pattern.children[0]);
  compiler.require(type);
  const fields =
    type.kind === 'class'
      ? type.symbol.declaration.members.filter(
          ({ kind, modifiers }) => kind === 'field' && !modifiers.includes('static'),
        )
      : [];
  const patterns = partsOf(childOf(pattern, 'record_pattern_body'));
  if (fields.length !== patterns.length)
    fail(`${nameOfType(type)} has ${fields.length} components, not ${patterns.length}.`);
  const components = patterns.map((each, at) => {
    const accessor = methodsOf(type, fields[at]?.name ?? '').find(
      ({ parameters }) => parameters.length === 0,
    );
    const method = accessor && jvmMemberOf(accessor.symbol);
    return method instanceof Method && accessor
      ? { method, matches: matcherOf(compiler, each, accessor.type) }
      : fail(`${nameOfType(type)} is no record.`);
  });
  const wanted = referenceTo(type);
  return async (value, activation) => {
    if (!(await activation.isInstance(value, wanted))) return false;
    for (const { method, matches } of components)
      if (!(await matches(await activation.call(method, value as Reference, []), activation))) return false;
    return true;
  };
}
