// The model reads Java text, and not every class has a name that can be written there. So each gets one identifier.
import type { Spelling } from '../../../java/compiled/signature-reader';
import type { JavaType } from '../../../java/model/types';
import { erasure } from '../../../java/model/types';
import type { Type } from '../../model/type';

/** An alias starts with `$`, and a digit that tells its kind. */
const marks = { className: '$0', classId: '$1', classVariable: '$2', methodVariable: '$3' };

export type AliasKind = keyof typeof marks;

export function aliasOf(kind: AliasKind, name: string): string {
  return marks[kind] + name.replace(/[^a-zA-Z\d]/g, (char) => `_${char.charCodeAt(0)}_`);
}

export function readAlias(alias: string): { kind: AliasKind; name: string } | undefined {
  const kind = (Object.keys(marks) as AliasKind[]).find((each) => alias.startsWith(marks[each]));
  return (
    kind && { kind, name: alias.slice(2).replace(/_(\d+)_/g, (_, code) => String.fromCharCode(Number(code))) }
  );
}

/** This names exactly one class, whatever its loader is. */
export function aliasOfType({ id }: Type): string {
  return aliasOf('classId', `${id}`);
}

/** It takes the generic signature of the method in which a signature stands. Its variables hide those of the class. */
export function spellingIn(methodSignature: string = ''): Spelling {
  const head = methodSignature.slice(0, Math.max(0, methodSignature.indexOf('(')));
  const own = head.match(/(?<=[<;])[^<>;:]+(?=:)/g) ?? ([] as string[]);
  return {
    hasOuterArguments: true,
    ofClass: (binaryName) => aliasOf('className', binaryName),
    ofVariable: (name) => aliasOf(own.includes(name) ? 'methodVariable' : 'classVariable', name),
  };
}

/** Spells a type of a source. It gives nothing if a part of it is unknown or has no binary name. */
export function spellWithAliases(type: JavaType): string | undefined {
  const around = (before: string, parts: readonly JavaType[], after: string): string | undefined => {
    const spelt = parts.map(spellWithAliases);
    return spelt.includes(undefined) ? undefined : before + spelt.join(', ') + after;
  };
  switch (type.kind) {
    case 'primitive':
      return type.name;
    case 'array':
      return around('', [type.element], '[]');
    case 'class': {
      const name = type.symbol.binaryName && aliasOf('className', type.symbol.binaryName);
      return name && (type.args.length > 0 ? around(`${name}<`, type.args, '>') : name);
    }
    case 'wildcard':
      return type.lower
        ? around('? super ', [type.lower], '')
        : type.upper
          ? around('? extends ', [type.upper], '')
          : '?';
    case 'variable':
      return spellWithAliases(erasure(type));
    default:
      return undefined;
  }
}
