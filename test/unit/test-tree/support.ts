import { Catalog } from '../../../server/src/test-tree/catalog';
import { checkoutWith } from '../../support/tree';

export const aTest = '/* @test */';

/** The catalog of a JDK with the suite test/jdk and these files. */
export function catalogWith(files: Record<string, string | Buffer>) {
  return new Catalog(checkoutWith({ 'make/RunTests.gmk': '', 'test/jdk/TEST.ROOT': '', ...files }));
}

/** All below a node, one line each: `label:line [tags] (description)`. The tag of the harness is left out. */
export function outline(catalog: Catalog, id: string, indent = ''): string[] {
  return catalog.children(id).flatMap((node) => {
    const line = node.line === undefined ? '' : `:${node.line + 1}`;
    const tags = node.tags.length > 1 ? ` [${node.tags.slice(1).join(' ')}]` : '';
    const own = `${indent}${node.label}${line}${tags}${node.description ? ` (${node.description})` : ''}`;
    return [own, ...(node.scope === undefined ? [] : outline(catalog, node.id, `${indent}  `))];
  });
}
