import type { Checkout } from '../checkout/checkout';
import type { TestNode } from '../protocol/tests';

export interface PlacedNode extends TestNode {
  readonly parent: string;
}

/** A part of the tree that is small enough to be listed whole. */
export interface Section {
  owns(id: string): boolean;
  /** Its node below the checkout's, if the checkout has such tests. */
  top(checkout: Checkout): TestNode | undefined;
  /** Whether a file may define some of its nodes. */
  reads(checkout: Checkout, file: string): boolean;
  /** All below its top. `reported` are the ids that a harness named, whether or not a source shows them. */
  nodes(checkout: Checkout, reported: readonly string[]): PlacedNode[];
}

/** The top of a section whose tests lie in one folder of a JDK, if that folder is there. */
export function topAt(checkout: Checkout, node: TestNode & { scope: string }): TestNode | undefined {
  const file = checkout.resolve(node.scope);
  return checkout.kind === 'jdk' && checkout.files.isFolder(file) ? { ...node, file } : undefined;
}
