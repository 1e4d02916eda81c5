import type { Checkout } from '../../checkout/checkout';
import { isWithin } from '../../core/paths';
import { didYouMean, nearest } from '../../core/suggest';
import { gtestId } from '../../core/test-id';
import { gtestsOfFile } from '../../gtest/discovery';
import { makefileText } from '../dialect';
import type { Descriptor } from './descriptor';
import { builtGtestVariants, hotspotVariants, makeTestNames } from './named';
import type { Explanation } from './unknown';

/** The names that `special:` takes. */
export function specialNames(checkout: Checkout): string[] {
  const branches = makefileText(checkout, 'make/RunTests.gmk').matchAll(
    /ifeq \(\$\$\(\$1_TEST_NAME\), ([\w-]+)\)/g,
  );
  const names = [...branches].map(([, name = '']) => name);
  return [...new Set([...names.filter((name) => name !== 'all'), 'failure-handler', 'make'])];
}

/** Why make, which has resolved a word to this descriptor, then stops or runs nothing. */
export function explainRefusal(
  checkout: Checkout,
  word: string,
  descriptor: Descriptor,
): Explanation | undefined {
  const refusal = (fault: string, wrong: string, right: readonly string[]): Explanation => {
    const near = nearest(wrong, right);
    const at = word.lastIndexOf(wrong);
    const suggestion = near && word.slice(0, at) + near + word.slice(at + wrong.length);
    return { message: fault + (didYouMean(suggestion) || ` There are ${right.join(', ')}.`), suggestion };
  };
  switch (descriptor.kind) {
    case 'gtest': {
      // Another machine may build variants that this one has not.
      const variants = [...new Set([...builtGtestVariants(checkout), ...hotspotVariants])];
      const { variant } = descriptor;
      if (variants.includes(variant)) return undefined;
      return refusal(
        `make takes '${variant}', after the last /, for a JVM variant, and stops.`,
        variant,
        variants,
      );
    }
    case 'micro': {
      if (descriptor.text.startsWith('micro:')) return undefined;
      const message = `make takes '${word}' for a microbenchmark, and has no rule for one without micro: in front.`;
      const suggestion = /^micro\W/.test(word) ? `micro:${word.slice('micro/'.length)}` : 'micro';
      return { message: message + didYouMean(suggestion), suggestion };
    }
    case 'special': {
      const { name, argument = 'all' } = descriptor;
      const names = specialNames(checkout);
      if (!names.includes(name))
        return refusal(`There is no special test '${name}', so make stops.`, name, names);
      const targets = name === 'make' ? makeTestNames(checkout) : [];
      const makefile = makefileText(checkout, 'test/make/TestMake.gmk');
      const isTarget =
        argument === 'all' || targets.includes(argument) || makefile.includes(`\n${argument}:`);
      if (targets.length === 0 || isTarget) return undefined;
      return refusal(`test/make/TestMake.gmk has no test '${argument}', so make stops.`, argument, targets);
    }
    case 'path': {
      const isHere = isWithin(checkout.root, descriptor.path);
      if (!isHere || checkout.testRootOf(descriptor.path) !== undefined) return undefined;
      const place = checkout.relative(descriptor.path) || '.';
      const [gtest] = place.endsWith('.cpp') ? gtestsOfFile(checkout, descriptor.path) : [];
      const instead = gtest
        ? gtestId(`${gtest.suite}.`)
        : {
            'test/hotspot/gtest': 'gtest',
            'test/micro': 'micro',
            'test/hotspot': 'test/hotspot/jtreg',
          }[place];
      const message = `${place} is in no jtreg suite, so jtreg stops.`;
      return {
        message: message + (didYouMean(instead) || ' Name a path at or below a TEST.ROOT.'),
        suggestion: instead,
      };
    }
    default:
      return undefined;
  }
}
