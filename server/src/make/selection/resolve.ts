import type { Checkout } from '../../checkout/checkout';
import { UserError } from '../../text/errors';
import { span, type Span } from '../../text/span';
import type { Descriptor } from './descriptor';
import { jtregDescriptors, slashed } from './jtreg';
import { builtGtestVariants } from './named';
import { explainUnknown } from './unknown';

export interface SelectionWord {
  readonly text: string;
  /** In the selection. */
  readonly span: Span;
  /** None, if make does not know the word. */
  readonly descriptors: readonly Descriptor[];
}

/** Takes a value of `TEST` apart, and resolves each word as make does. */
export function resolveWords(checkout: Checkout, selection: string): SelectionWord[] {
  return [...selection.matchAll(/\S+/g)].map(({ index, 0: text }) => ({
    text,
    span: span(index, index + text.length),
    descriptors: resolveWord(checkout, text),
  }));
}

/** The descriptors of these words, each of which may hold spaces. An unknown one is a `UserError` with a suggestion. */
export function descriptorsOf(checkout: Checkout, words: readonly string[]): Descriptor[] {
  return words.flatMap((word) => {
    const descriptors = resolveWord(checkout, word);
    if (descriptors.length === 0) throw new UserError(explainUnknown(checkout, word).message);
    return descriptors;
  });
}

/** `variants` are those of the test image. By default they are those of any build, or `server` before the first. */
export function resolveWord(checkout: Checkout, word: string, variants?: readonly string[]): Descriptor[] {
  const text = word.replace(/\$[({]TOPDIR[)}]/, () => slashed(checkout.root));
  if (checkout.kind !== 'jdk') return jtregDescriptors(checkout, text);
  if (/^gtest($|[:/])/.test(text)) return gtestDescriptors(text, variants ?? builtGtestVariants(checkout));
  if (text.startsWith('micro')) return [microDescriptor(text)];
  const descriptors = jtregDescriptors(checkout, text);
  return descriptors.length > 0 ? descriptors : specialDescriptors(text);
}

function gtestDescriptors(word: string, variants: readonly string[]): Descriptor[] {
  const named = word.replace(/^gtest(?=$|\/)|^gtest:(?=\/)/, 'gtest:all');
  const texts = named.includes('/')
    ? [named]
    : (variants.length > 0 ? variants : ['server']).map((variant) => `${named}/${variant}`);
  return texts.map((text) => {
    const slash = text.lastIndexOf('/');
    return {
      kind: 'gtest',
      text,
      filter: text.slice('gtest:'.length, slash),
      variant: text.slice(slash + 1),
    };
  });
}

function microDescriptor(word: string): Descriptor {
  const text = /^micro:?$/.test(word) ? 'micro:all' : word;
  return { kind: 'micro', text, pattern: text.replace(/^micro:/, '') };
}

function specialDescriptors(word: string): Descriptor[] {
  const named = word.replace(/^make$/, 'make:all').replace(/^make-/, 'make:');
  if (!/^(special:|make:|failure-handler$)/.test(named)) return [];
  const full = named.replace(/^special:/, '');
  const [name = '', ...rest] = full.split(':');
  return [{ kind: 'special', text: `special:${full}`, name, argument: rest.join(':') || undefined }];
}
