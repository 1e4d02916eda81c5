// An expression is compiled to functions that run it. Its static types decide all that javac would decide.
import { UserError } from '../../../core/errors';
import { erasure, spell, type JavaType } from '../../../java/model/types';
import type { Primitive, Value } from '../../jdwp/values';
import type { TypeReference } from '../../model/class-finder';
import type { Place } from '../../model/heap';
import { descriptorOfName } from '../../model/signatures';
import { fail, type Activation } from '../activation';
import { JvmClass } from '../typing/jvm-classes';

export interface Code {
  readonly type: JavaType;
  /** A constant expression has its value here (JLS 15.29). */
  readonly constant?: Primitive | string;
  readonly run: (activation: Activation) => Promise<Value>;
  /** Only a variable has this. */
  readonly place?: (activation: Activation) => Promise<Place>;
  /** It only reads variables, so it can be run twice. */
  readonly isPure?: boolean;
}

/** A name means nothing. It may be that of a class which has to be loaded first. */
export class UnknownName extends UserError {}

export function constantCode(type: JavaType, constant: Primitive | string): Code {
  return {
    type,
    constant,
    isPure: true,
    run: (activation) =>
      typeof constant === 'string' ? activation.literal(constant) : Promise.resolve(constant),
  };
}

export function variableCode(
  type: JavaType,
  place: (activation: Activation) => Promise<Place>,
  isPure: boolean = true,
): Code {
  return { type, place, isPure, run: async (activation) => (await place(activation)).get() };
}

/** This reads a value that other code has put aside. */
export function temporaryCode(type: JavaType, key: unknown): Code {
  return {
    type,
    run: ({ temporaries }) =>
      Promise.resolve(temporaries.get(key) ?? fail('The variable has no value here.')),
  };
}

/** Gives the letter of a primitive type, and nothing for any other. */
export function tagOf(type: JavaType): string | undefined {
  return type.kind === 'primitive' ? descriptorOfName(type.name) : undefined;
}

/** This is the erasure of a type, as the JVM knows it. */
export function referenceTo(type: JavaType): TypeReference {
  const erased = erasure(type);
  if (erased.kind === 'primitive') return { signature: descriptorOfName(erased.name), loader: 0n };
  if (erased.kind === 'class' && erased.symbol instanceof JvmClass) return erased.symbol.reference;
  if (erased.kind !== 'array')
    return fail('The debugger cannot tell the type of a part of this expression. Add a cast.');
  const { signature, loader } = referenceTo(erased.element);
  return { signature: `[${signature}`, loader };
}

export function nameOfType(type: JavaType): string {
  return spell(type).replace(/\$[23]/g, '');
}
