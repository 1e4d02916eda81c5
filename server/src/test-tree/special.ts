import type { Checkout } from '../checkout/checkout';
import { makeTestNames } from '../make/selection/named';
import type { Section } from './section';

const topId = 'special:';

/** The tests of the build system and of the failure handler. */
export const special: Section = {
  owns: (id) => id.startsWith(topId),

  top(checkout) {
    const words = wholeTests(checkout);
    if (words.length === 0) return undefined;
    return { id: topId, label: 'Special tests', order: '5', tags: ['special'], scope: 'test/make', words };
  },

  reads: () => false,

  nodes(checkout, reported) {
    const parts = makeTestNames(checkout).map((name) => `special:make:${name}`);
    const ids = [...new Set([...wholeTests(checkout), ...parts, ...reported])].filter((id) => id !== topId);
    return ids.map((id) => ({ parent: topId, id, label: id.slice(topId.length), tags: ['special'] }));
  },
};

function wholeTests(checkout: Checkout): string[] {
  const has = (place: string): boolean => checkout.files.kindOf(checkout.resolve(place)) !== undefined;
  return [
    ...(has('test/make/TestMake.gmk') ? ['special:make:all'] : []),
    ...(has('test/failure_handler') ? ['special:failure-handler'] : []),
  ];
}
