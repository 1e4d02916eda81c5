import type { Checkout } from '../checkout/checkout';
import { detach } from '../core/decode';
import { methodId } from '../core/test-id';
import { frameworkClassesOf, testMethodsOf } from '../jtreg/code/test-methods';
import type { JtregTest } from '../jtreg/finder/tests';
import type { TestNode } from '../protocol/tests';

/** The JUnit and TestNG methods that the classes of a test declare. Inherited ones show once they have run. */
export function methodNodes(checkout: Checkout, test: JtregTest): TestNode[] {
  const nodes = new Map<string, TestNode>();
  for (const file of new Set(frameworkClassesOf(checkout, test).map((each) => each.file))) {
    const document = checkout.files.current(file);
    if (!document) continue;
    for (const { name, declaration } of testMethodsOf(document)) {
      const id = methodId(test.name, name);
      const { line } = document.lines.positionAt(declaration.nameSpan.start);
      if (!nodes.has(id)) nodes.set(id, { id, label: detach(name), file, line, tags: ['jtreg'] });
    }
  }
  return [...nodes.values()];
}
