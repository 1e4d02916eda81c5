import type { Checkout } from '../checkout/checkout';
import { groupFilesOf, groupsOf } from '../jtreg/suite/groups/groups';
import type { DescriptorOf } from '../make/selection/descriptor';
import { rootsByGroup } from '../make/selection/named';
import type { PlacedNode, Section } from './section';

const topId = 'group:';

/** `group:tier1`, and below it `group:tier1:test/jdk` for each suite that has such a group. */
export const groups: Section = {
  owns: (id) => id.startsWith(topId),

  top(checkout) {
    if (rootsByGroup(checkout).size === 0) return undefined;
    const words = checkout.testRoots.map((root) => `${checkout.relative(root) || '.'}/`);
    return { id: topId, label: 'Groups', order: '3', tags: ['jtreg'], scope: '', words };
  },

  reads: (checkout, file) => checkout.testRoots.some((root) => groupFilesOf(checkout, root).includes(file)),

  nodes: (checkout) =>
    [...rootsByGroup(checkout)].flatMap(([name, roots]): PlacedNode[] => {
      const id = topId + name;
      const order = `${/^tier\d+$/.test(name) ? 0 : 1} ${name}`;
      const whole: PlacedNode = { parent: topId, id, label: name, order, tags: ['jtreg'], words: [name] };
      const parts = roots.map((root): PlacedNode => {
        const suite = checkout.relative(root) || '.';
        const [definition] = groupsOf(checkout, root).get(name)?.definitions ?? [];
        const place = { file: definition?.path, line: definition?.position?.line };
        const part = {
          ...whole,
          ...place,
          id: groupNodeId(checkout, { root, group: name }),
          words: [`${suite}:${name}`],
          isGroup: true,
        };
        return roots.length === 1
          ? { ...part, description: checkout.kind === 'jdk' ? suite : undefined }
          : { ...part, parent: id, label: `${suite}:${name}`, order: suite };
      });
      return roots.length === 1 ? parts : [{ ...whole, scope: '' }, ...parts];
    }),
};

export function groupNodeId(
  checkout: Checkout,
  { root, group }: Pick<DescriptorOf<'group'>, 'root' | 'group'>,
): string {
  const isShared = (rootsByGroup(checkout).get(group)?.length ?? 0) > 1;
  return isShared ? `${topId}${group}:${checkout.relative(root)}` : topId + group;
}
