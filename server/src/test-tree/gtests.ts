import { isWithin } from '../core/paths';
import { gtestId, templateNameOf } from '../core/test-id';
import { gtestFolder, gtestsOf, gtestsOfDocument } from '../gtest/discovery';
import { topAt, type PlacedNode, type Section } from './section';

const topId = 'gtest:all';
const scope = gtestFolder;

/** `gtest:Suite.`, below it `gtest:Suite.name_vm`, and below a parameterized or typed test its instances. */
export const gtests: Section = {
  owns: (id) => id.startsWith('gtest:'),

  top: (checkout) => topAt(checkout, { id: topId, label: 'gtest', order: '2', tags: ['gtest'], scope }),

  reads: (checkout, file) => isWithin(checkout.resolve(scope), file),

  nodes(checkout, reported) {
    const { buffers } = checkout.files;
    const open = [...buffers.values()].filter(
      ({ path }) => checkout.files.isFile(path) && this.reads(checkout, path),
    );
    const found = [
      ...open.flatMap((document) => gtestsOfDocument(document, checkout)),
      ...gtestsOf(checkout).filter(({ path }) => !buffers.has(path)),
    ];
    const nodes = new Map<string, PlacedNode>();
    const add = (name: string, details: Partial<PlacedNode>): void => {
      const dot = name.indexOf('.');
      const [id, suite] = [`gtest:${name}`, `gtest:${name.slice(0, dot)}.`];
      if (dot < 0 || nodes.has(id)) return;
      const template = nodes.get(gtestId(templateNameOf(name) ?? ''));
      if (template) {
        nodes.set(template.id, { ...template, scope });
        nodes.set(id, { parent: template.id, id, label: name, tags: ['gtest'] });
        return;
      }
      nodes.set(suite, { parent: topId, id: suite, label: name.slice(0, dot), tags: ['gtest'], scope });
      if (id !== suite)
        nodes.set(id, { parent: suite, id, label: name.slice(dot + 1), tags: ['gtest'], ...details });
    };
    for (const { name, path, line, condition } of found)
      add(name, { file: path, line, description: condition });
    for (const id of reported) add(id.slice('gtest:'.length), {});
    return [...nodes.values()];
  },
};
