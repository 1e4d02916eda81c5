// `?:` and `switch`. Each gives its results to `result`, which converts them to the type that the context asks for.
import { fieldOf as memberNamed } from '../../../java/model/members';
import { isNamed, unboxed } from '../../../java/model/subtyping';
import { erasure, type JavaType } from '../../../java/model/types';
import { childOf, fieldOf, partsOf, type SyntaxNode } from '../../../java/syntax/member-tree';
import { isNull, type Primitive, type Reference, type Value } from '../../jdwp/values';
import { fail, type Activation } from '../activation';
import { tagOf, temporaryCode, type Code } from './code';
import type { Compiler } from './compiler';
import { asCondition } from './conversions';
import { binary, isTrue } from './operators';
import { matcherOf, type Matcher } from './patterns';
import { field } from './variables';

export type ResultCompiler = (result: SyntaxNode) => Code;

export function conditional(
  compiler: Compiler,
  node: SyntaxNode,
  type: JavaType,
  result: ResultCompiler,
): Code {
  const test = asCondition(compiler.compile(fieldOf(node, 'condition')));
  const [yes, no] = resultsOf(compiler, node).map(result) as [Code, Code];
  if ([test, yes, no].every(({ constant }) => constant !== undefined))
    return (test.constant as Primitive).value ? yes : no;
  return { type, run: async (activation) => ((await isTrue(test, activation)) ? yes : no).run(activation) };
}

/** One case of a switch. One that throws, or that falls through to the next, has no result. */
interface Case {
  readonly labels: readonly SyntaxNode[];
  readonly result: SyntaxNode | undefined;
  readonly thrown: SyntaxNode | undefined;
}

function casesOf(compiler: Compiler, node: SyntaxNode): Case[] {
  return partsOf(fieldOf(node, 'body')).map((group) => {
    const labels = partsOf(group).filter(({ type }) => type === 'switch_label');
    const [body, ...further] = partsOf(group)
      .filter(({ type }) => type !== 'switch_label')
      .flatMap((each) => (each.type === 'block' ? partsOf(each) : each));
    const isResult =
      body?.type === 'yield_statement' ||
      (body?.type === 'expression_statement' && body.parent?.type === 'switch_rule');
    const thrown = body?.type === 'throw_statement' ? body : undefined;
    if (body && (further.length > 0 || !(isResult || thrown))) compiler.refuse(body, 'statement in a switch');
    return { labels, result: isResult ? partsOf(body)[0] : undefined, thrown };
  });
}

export function resultsOf(compiler: Compiler, node: SyntaxNode): SyntaxNode[] {
  return node.type === 'ternary_expression'
    ? partsOf(node).slice(1)
    : casesOf(compiler, node).flatMap(({ result }) => result ?? []);
}

export function switchExpression(
  compiler: Compiler,
  node: SyntaxNode,
  type: JavaType,
  result: ResultCompiler,
): Code {
  const selector = compiler.compile(fieldOf(node, 'condition'));
  compiler.want(selector.type);
  const selected = temporaryCode(selector.type, node);
  const cases = casesOf(compiler, node).map(({ labels, result: value, thrown }) => {
    const words = labels.flatMap(({ children }) => children).map((each) => compiler.textOf(each));
    const matchers = labels.flatMap((label) => matchersOf(compiler, label, selected));
    const throws = thrown && (() => fail(`The switch reaches ${compiler.textOf(thrown)}`));
    return {
      matchers,
      isDefault: words.includes('default'),
      takesNull: words.includes('null'),
      run: value ? result(value).run : throws,
    };
  });
  const choose = async (value: Value, activation: Activation): Promise<number> => {
    if (isNull(value)) return cases.findIndex(({ takesNull }) => takesNull);
    for (const [at, { matchers }] of cases.entries())
      for (const matches of matchers) if (await matches(value, activation)) return at;
    return cases.findIndex(({ isDefault }) => isDefault);
  };
  return {
    type,
    async run(activation) {
      const value = await selector.run(activation);
      activation.temporaries.set(node, value);
      const at = await choose(value, activation);
      const run = at < 0 ? undefined : cases.slice(at).find((each) => each.run)?.run;
      return run
        ? run(activation)
        : fail(
            isNull(value)
              ? 'java.lang.NullPointerException: the selector of the switch is null.'
              : 'No case of the switch matches.',
          );
    },
  };
}

function matchersOf(compiler: Compiler, label: SyntaxNode, selected: Code): Matcher[] {
  const matchers = partsOf(label)
    .filter((each) => each.type !== 'guard' && !['default', 'null'].includes(compiler.textOf(each)))
    .map((each) =>
      each.type === 'pattern'
        ? matcherOf(compiler, each, selected.type)
        : constantMatcher(compiler, each, selected),
    );
  const [written] = partsOf(childOf(label, 'guard'));
  if (!written) return matchers;
  const guard = asCondition(compiler.compile(written));
  return matchers.map(
    (matches) => async (value, activation) => (await matches(value, activation)) && isTrue(guard, activation),
  );
}

function constantMatcher(compiler: Compiler, node: SyntaxNode, selected: Code): Matcher {
  const isString = isNamed(erasure(selected.type), 'java/lang/String');
  const isNumber = tagOf(unboxed(selected.type)) !== undefined;
  const ofEnum =
    !isString && !isNumber && node.type === 'identifier'
      ? memberNamed(selected.type, compiler.textOf(node))
      : undefined;
  const label = ofEnum ? field(compiler, ofEnum, undefined, '') : compiler.compile(node);
  if ((isString || isNumber) && label.constant === undefined)
    fail(`The label ${compiler.textOf(node)} is no constant.`);
  if (isString)
    return async (value, activation) =>
      (await activation.heap.textOf(value as Reference)).text === label.constant;
  const test = binary('==', selected, label, compiler.scope);
  return (_, activation) => isTrue(test, activation);
}
