import type { Signatures } from '../../checkout/language';
import { argumentsOf } from '../model/calls';
import { mayBeginWith } from '../model/overloads';
import { unknown } from '../model/types';
import { ancestorOf } from '../syntax/member-tree';
import { documentationOf, signatureLine } from './describe';
import type { Mended } from './half-typed';

export function signaturesAt({ typer, node }: Mended, offset: number): Signatures | undefined {
  // Inside the block of a lambda, the call around it is no longer at hand.
  let list = node.type === 'argument_list' ? node : ancestorOf(node, 'argument_list', 'block', 'class_body');
  while (list?.type === 'argument_list' && (offset <= list.start || offset >= list.end))
    list = ancestorOf(list, 'argument_list', 'block', 'class_body');
  const call = list?.type === 'argument_list' ? list.parent : undefined;
  const overloads = call ? typer.calls.overloadsOf(call) : [];
  if (!list || !call || overloads.length === 0) return undefined;

  const index = list.children.filter(({ type, end }) => type === ',' && end <= offset).length;
  const given = argumentsOf(call)
    .slice(0, index)
    .map((each) => typer.typeOf(each));
  const takesGiven = overloads.filter((each) => mayBeginWith(each, [...given, unknown]));
  const chosen = typer.calls.choiceOf(call)?.method.symbol ?? takesGiven[0]?.symbol;
  const activeOverload = Math.max(
    0,
    overloads.findIndex(({ symbol }) => symbol === chosen),
  );
  return {
    activeOverload,
    overloads: overloads.map((each) => ({
      ...signatureLine(each),
      activeParameter: each.symbol.parameterList.isVarargs
        ? Math.min(index, each.parameters.length - 1)
        : index,
      documentation: documentationOf(each.symbol) || undefined,
    })),
  };
}
