import type { Checkout } from '../../checkout/checkout';
import type { Hover } from '../../checkout/language';
import { code } from '../../core/markdown';
import { touches } from '../../core/span';
import { readGtestsAhead } from '../../gtest/discovery';
import { counted, countTests } from '../../jtreg/suite/counts';
import type { Descriptor } from '../selection/descriptor';
import { gtestNamesOf, jtregTestsOf, placesOf } from '../selection/expand';
import { knownWords, type Reader } from './selection';

const mostShown = 12;

/** What the word at the cursor expands to, and how many tests that is. */
export function hoverSelection(
  checkout: Checkout,
  text: string,
  offset: number,
  reader: Reader,
): Hover | undefined {
  const word = knownWords(checkout, text, reader).find(({ span }) => touches(span, offset));
  if (!word || word.descriptors.length === 0) return undefined;
  const { descriptors } = word;
  const describe = (counts: readonly (number | undefined)[]): string => {
    const known = counts.filter((count) => count !== undefined);
    const total = known.length > 0 ? `: ${counted(known.reduce((sum, count) => sum + count))}` : '';
    const lines = descriptors.slice(0, mostShown).map((descriptor, index) => {
      const count = descriptors.length > 1 ? counts[index] : undefined;
      return `- ${code(descriptor.text)}${count === undefined ? remarkOn(descriptor) : `: ${counted(count)}`}`;
    });
    const more = descriptors.length > mostShown ? [`- and ${descriptors.length - mostShown} more`] : [];
    return [`${code(word.text)}${total}`, '', ...lines, ...more].join('\n');
  };
  const fuller = async (): Promise<string> => {
    const counts: (number | undefined)[] = [];
    for (const descriptor of descriptors) counts.push(await countOf(checkout, descriptor));
    return describe(counts);
  };
  return { span: word.span, markdown: describe([]), fuller };
}

async function countOf(checkout: Checkout, descriptor: Descriptor): Promise<number | undefined> {
  if (descriptor.kind === 'micro' || descriptor.kind === 'special') return undefined;
  if (descriptor.kind === 'gtest') {
    await readGtestsAhead(checkout);
    return gtestNamesOf(checkout, descriptor).length;
  }
  if (descriptor.kind === 'path' && descriptor.id !== undefined)
    return [...jtregTestsOf(checkout, descriptor)].length;
  return countTests(checkout, placesOf(checkout, descriptor));
}

function remarkOn(descriptor: Descriptor): string {
  if (descriptor.kind === 'special') return descriptor.name === 'make' ? ': tests of the build system' : '';
  if (descriptor.kind !== 'micro') return '';
  const { pattern } = descriptor;
  return pattern === 'all'
    ? ': JMH benchmarks'
    : `: the JMH benchmarks whose names hold a match of ${code(pattern)}`;
}
