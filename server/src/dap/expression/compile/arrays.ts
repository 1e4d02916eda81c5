import { erasure, type JavaType } from '../../../java/model/types';
import { fieldOf, partsOf, type SyntaxNode } from '../../../java/syntax/member-tree';
import type { Primitive, Value } from '../../jdwp/values';
import type { TypeReference } from '../../model/class-finder';
import { fail, type Activation } from '../activation';
import { nameOfType, referenceTo, type Code } from './code';
import type { Compiler } from './compiler';
import { intType } from './conversions';
import { runAll } from './operators';

/** Each array costs some commands to the JVM. */
const maxArrays = 10_000;

export function arrayCreation(compiler: Compiler, node: SyntaxNode): Code {
  compiler.typeFrom(fieldOf(node, 'type'));
  const type = compiler.typer.typeOf(node);
  const initializer = fieldOf(node, 'value');
  if (initializer) return initialized(compiler, initializer, type);
  const wanted = referenceTo(type);
  const lengths = node.children
    .filter((each) => each.type === 'dimensions_expr')
    .map((each) => compiler.compileTo(partsOf(each).at(-1), intType, 'invocation'));
  return {
    type,
    async run(activation) {
      const numbers = (await runAll(lengths, activation)).map((each) => Number((each as Primitive).value));
      const negative = numbers.find((each) => each < 0);
      if (negative !== undefined) fail(`java.lang.NegativeArraySizeException: ${negative}`);
      if (numbers.slice(0, -1).reduce((product, each) => product * Math.max(1, each), 1) > maxArrays)
        fail(`The debugger makes at most ${maxArrays} arrays in one expression.`);
      return allocate(activation, wanted, numbers);
    },
  };
}

function initialized(compiler: Compiler, initializer: SyntaxNode, type: JavaType): Code {
  if (type.kind !== 'array') return fail(`${nameOfType(type)} is not an array.`);
  const elements = partsOf(initializer).map((each) =>
    each.type === 'array_initializer'
      ? initialized(compiler, each, type.element)
      : compiler.compileTo(each, type.element, 'assignment'),
  );
  return arrayOfCodes(type, referenceTo(erasure(type)), elements);
}

export function arrayOfCodes(type: JavaType, wanted: TypeReference, elements: readonly Code[]): Code {
  return {
    type,
    run: async (activation) =>
      filled(activation, wanted, elements.length, await runAll(elements, activation)),
  };
}

async function allocate(
  activation: Activation,
  wanted: TypeReference,
  [length = 0, ...inner]: readonly number[],
): Promise<Value> {
  const rows: Value[] = [];
  while (inner.length > 0 && rows.length < length)
    rows.push(await allocate(activation, { ...wanted, signature: wanted.signature.slice(1) }, inner));
  return filled(activation, wanted, length, rows);
}

async function filled(
  activation: Activation,
  wanted: TypeReference,
  length: number,
  values: readonly Value[],
): Promise<Value> {
  const { heap, finder, frame } = activation;
  const type = await finder.require(wanted);
  const array = await heap.newArray(type, length, frame.thread.pins);
  const component = { ...wanted, signature: wanted.signature.slice(1) };
  for (const [index, value] of values.entries())
    await heap
      .element(array, type, index)
      .set(await activation.checked(value, component, 'ArrayStoreException'));
  return array;
}
