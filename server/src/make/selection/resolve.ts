import type { Checkout } from '../../checkout/checkout';
import { UserError } from '../../core/errors';
import { isWithin } from '../../core/paths';
import { span, type Span } from '../../core/span';
import { gtestFolder } from '../../gtest/discovery';
import { dialectOf } from '../dialect';
import type { Descriptor } from './descriptor';
import { jtregDescriptors, slashed } from './jtreg';
import { builtGtestVariants, hotspotVariants } from './named';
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
    const descriptors = resolveForRunner(checkout, word);
    if (descriptors.length === 0) throw new UserError(explainUnknown(checkout, word).message);
    return descriptors;
  });
}

/** Our own runner takes more than make does: gtests by their source, and gtests with a `/` in their names. */
export function resolveForRunner(checkout: Checkout, word: string): Descriptor[] {
  const variant = /^gtest:.*\/([^/]*)$/.exec(word)?.[1];
  // An instance's name ends in `.name` or `.name/VALUE`, and a suite of instances in a dot.
  const isInstance =
    variant !== undefined && /^gtest:\w+\/.*\./.test(word) && !hotspotVariants.includes(variant);
  const isValue = variant !== undefined && /^gtest:\w+\.\w+\/\d+$/.test(word);
  return resolveWord(checkout, isInstance || isValue ? `${word}/server` : word).map((descriptor) => {
    if (descriptor.kind === 'gtest') return { ...descriptor, takesTemplates: true };
    const isGtestSource =
      descriptor.kind === 'path' && isWithin(checkout.resolve(gtestFolder), descriptor.path);
    if (!isGtestSource) return descriptor;
    const text = checkout.relative(descriptor.path);
    return {
      kind: 'gtest',
      text,
      filter: 'all',
      variant: 'server',
      takesTemplates: true,
      place: descriptor.path,
    };
  });
}

/** `variants` are those of the test image. By default they are those of any build, or `server` before the first. */
export function resolveWord(checkout: Checkout, word: string, variants?: readonly string[]): Descriptor[] {
  const text = word.replace(/\$[({]TOPDIR[)}]/, () => slashed(checkout.root));
  if (checkout.kind !== 'jdk') return jtregDescriptors(checkout, text);
  if (/^gtest($|[:/])/.test(text)) return gtestDescriptors(text, variants ?? builtGtestVariants(checkout));
  const { hasMicro, hasShortSpecials } = dialectOf(checkout);
  if (hasMicro && text.startsWith('micro')) return [microDescriptor(text)];
  const descriptors = jtregDescriptors(checkout, text);
  if (descriptors.length > 0) return descriptors;
  return hasShortSpecials || text.startsWith('special:') ? specialDescriptors(text) : [];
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
