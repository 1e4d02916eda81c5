import path from 'node:path';
import { derived, type Checkout } from '../../checkout/checkout';
import type { Location } from '../../checkout/language';
import type { Document } from '../../core/document';
import { span, touches } from '../../core/span';

export interface Flag {
  readonly name: string;
  /** As HotSpot spells it: `bool`, `intx`, `ccstr`… Empty for a flag that only its argument parser knows. */
  readonly type: string;
  /** A C++ expression. Absent if each platform has its own. */
  readonly defaultValue: string | undefined;
  readonly description: string;
  /** `develop` flags exist in debug builds alone; `obsolete` ones are ignored with a warning. */
  readonly kind: 'product' | 'diagnostic' | 'experimental' | 'develop' | 'obsolete';
  /** Only a 64-bit JVM has it. */
  readonly needs64Bits?: boolean;
  /** One for each platform that declares it. */
  readonly locations: readonly Location[];
}

/** The `-XX:` flags of a checkout, by name. None if it lacks HotSpot's sources. */
export const flagsOf = derived((checkout: Checkout): ReadonlyMap<string, Flag> => {
  const flags = new Map<string, Flag>();
  const runtime = checkout.resolveInOpenJdk('src/hotspot/share/runtime');
  if (checkout.kind !== 'jdk' || !checkout.files.isFile(path.join(runtime, 'globals.hpp'))) return flags;
  for (const file of headersBelow(checkout, checkout.resolveInOpenJdk('src/hotspot'), 0)) {
    const document = checkout.files.read(file);
    for (const flag of document ? declarationsIn(document) : [])
      flags.set(flag.name, merged(flags.get(flag.name), flag));
  }
  const parser = checkout.files.read(path.join(runtime, 'arguments.cpp'));
  for (const flag of parser ? specialFlagsIn(parser) : [])
    if (!flags.has(flag.name)) flags.set(flag.name, flag);
  return flags;
});

/** As deep as `share/gc/z/shared`. */
const maxDepth = 4;

function headersBelow(checkout: Checkout, folder: string, depth: number): string[] {
  const headers: string[] = [];
  for (const [name, kind] of checkout.files.list(folder)) {
    if (kind === 'file') {
      if (name.includes('globals') && name.endsWith('.hpp')) headers.push(path.join(folder, name));
    } else if (depth < maxDepth && name !== 'jfr') {
      headers.push(...headersBelow(checkout, path.join(folder, name), depth + 1));
    }
  }
  return headers;
}

/** Where platforms disagree on a flag, only what holds for all of them is kept. */
function merged(first: Flag | undefined, second: Flag): Flag {
  if (!first) return second;
  return {
    ...first,
    type: (first.type === 'bool') === (second.type === 'bool') ? first.type : '',
    defaultValue: first.defaultValue === second.defaultValue ? first.defaultValue : undefined,
    kind: first.kind === second.kind ? first.kind : 'product',
    needs64Bits: first.needs64Bits && second.needs64Bits,
    locations: [...first.locations, ...second.locations],
  };
}

/**
 * Before JDK 16 the macro told the kind; since then an attribute such as `DIAGNOSTIC` does. A wrapping macro takes it as
 * its first argument, as in `wrapper(product, bool, Name, …)`.
 */
const declarationStart =
  /\b(develop|notproduct|product|diagnostic|experimental|manageable|lp64_product)(_pd|_rw)?(?:\(|(?<=\(\w+),)[\s\\]*(\w+)[\s\\]*,[\s\\]*([A-Za-z]\w*)[\s\\]*,/g;

export function declarationsIn(document: Document): Flag[] {
  const { text, lines } = document;
  const wide = Array.from(text.matchAll(/^#ifdef _LP64\b[^]*?^#(?:else|endif)/gm), ({ 0: part, index }) =>
    span(index, index + part.length),
  );
  return [...text.matchAll(declarationStart)].flatMap((match): Flag | [] => {
    const [start, macro = '', suffix, type = '', name = ''] = match;
    const position = lines.positionAt(match.index);
    if (/^\s*(?:\/\/|#\s*define)/.test(text.slice(lines.startOf(position.line), match.index))) return [];
    // A list of the macros themselves, as in `FLAGS(develop, product, …)`, declares nothing.
    if (/^(?:develop|product|notproduct|diagnostic|experimental)/.test(type)) return [];
    const rest = argumentsAt(text, match.index + start.length);
    const description = [...(rest.pop() ?? '').matchAll(/"((?:[^"\\]|\\.)*)"/g)]
      .map(([, piece]) => piece)
      .join('');
    const defaultValue = suffix === '_pd' ? undefined : rest.shift();
    return {
      name,
      type,
      defaultValue,
      description: description
        .replace(/\\[nt]/g, ' ')
        .replace(/\\(.)/g, '$1')
        .trim(),
      kind: kindOf(`${macro} ${rest.join(' ')}`.toLowerCase()),
      needs64Bits: macro === 'lp64_product' || wide.some((part) => touches(part, match.index)),
      locations: [{ path: document.path, position }],
    };
  });
}

function kindOf(words: string): Flag['kind'] {
  if (/^(?:develop|notproduct)/.test(words)) return 'develop';
  return (['diagnostic', 'experimental'] as const).find((kind) => words.includes(kind)) ?? 'product';
}

/** The longest declaration of JDK 21 has under 2,000 characters. */
const maxDeclaration = 10_000;

/** The arguments of a macro from `start` to its closing parenthesis, each on one line. */
function argumentsAt(text: string, start: number): string[] {
  const source = text.slice(start, start + maxDeclaration);
  const landmark = /"(?:[^"\\\n]|\\.)*"|[(),]/g;
  const found: string[] = [];
  let [depth, from] = [0, 0];
  for (let match = landmark.exec(source); match && depth >= 0; match = landmark.exec(source)) {
    if (match[0] === '(') depth++;
    if (match[0] === ')') depth--;
    if (depth < 0 || (depth === 0 && match[0] === ',')) {
      found.push(
        source
          .slice(from, match.index)
          .replace(/(?:\s|\\\r?\n)+/g, ' ')
          .trim(),
      );
      from = match.index + 1;
    }
  }
  return found;
}

/** What the argument parser takes besides the declared flags: old names, and options that it reads itself. */
function specialFlagsIn(document: Document): Flag[] {
  const mentions = document.text.matchAll(
    /\{\s*"(\w+)",\s*(?:"\w+"|LogLevel::|JDK_Version::\w+\(\d*\),\s*JDK_Version::(\w+))|"-XX:[+-]?(\w+)=?"/g,
  );
  const flags = [...mentions].map(({ 1: listed, 2: obsoletion, 3: matched, index }): Flag => ({
    name: listed ?? matched ?? '',
    type: '',
    defaultValue: undefined,
    description: '',
    kind: obsoletion === 'jdk' ? 'obsolete' : 'product',
    locations: [{ path: document.path, position: document.lines.positionAt(index) }],
  }));
  return flags.sort((a, b) => Number(a.kind === 'obsolete') - Number(b.kind === 'obsolete'));
}
