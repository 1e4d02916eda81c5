import { makeTestNames } from '../make/selection/named';
import type { Section } from './section';
import type { Sources } from './sources';

const topId = 'special:';

/** The tests of the build system and of the failure handler. */
export const special: Section = {
  owns: (id) => id.startsWith(topId),

  top(sources) {
    const words = wholeTests(sources);
    if (words.length === 0) return undefined;
    return { id: topId, label: 'Special tests', order: '5', tags: ['special'], scope: 'test/make', words };
  },

  reads: () => false,

  nodes(sources, reported) {
    const parts = makeTestNames(sources.checkout).map((name) => `special:make:${name}`);
    const ids = [...new Set([...wholeTests(sources), ...parts, ...reported])].filter((id) => id !== topId);
    return ids.map((id) => ({ parent: topId, id, label: id.slice(topId.length), tags: ['special'] }));
  },
};

function wholeTests({ checkout }: Sources): string[] {
  const has = (place: string): boolean => checkout.files.kindOf(checkout.resolve(place)) !== undefined;
  return [
    ...(has('test/make/TestMake.gmk') ? ['special:make:all'] : []),
    ...(has('test/failure_handler') ? ['special:failure-handler'] : []),
  ];
}
