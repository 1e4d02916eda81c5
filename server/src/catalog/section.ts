import type { TestNode } from '../protocol/tests';
import type { Sources } from './sources';

export interface PlacedNode extends TestNode {
  readonly parent: string;
}

/** A part of the tree that is small enough to be listed whole. */
export interface Section {
  owns(id: string): boolean;
  /** Its node below the checkout's, if the checkout has such tests. */
  top(sources: Sources): TestNode | undefined;
  /** Whether a file may define some of its nodes. */
  reads(sources: Sources, file: string): boolean;
  /** All below its top. `reported` are the ids that a harness named, whether or not a source shows them. */
  nodes(sources: Sources, reported: readonly string[]): PlacedNode[];
}

/** The top of a section whose tests lie in one folder of a JDK, if that folder is there. */
export function topAt({ checkout }: Sources, node: TestNode & { scope: string }): TestNode | undefined {
  const file = checkout.resolve(node.scope);
  return checkout.kind === 'jdk' && checkout.files.isFolder(file) ? { ...node, file } : undefined;
}
