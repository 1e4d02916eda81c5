import path from 'node:path';
import type { Checkout } from '../checkout/checkout';
import type { FileChange } from '../checkout/files';
import { Document } from '../core/document';
import { inSlices } from '../core/slices';
import { fileOf, isRound, methodOf, ownerOf, splitRound } from '../core/test-id';
import type { Unreadable } from '../jtreg/finder/list';
import { checkoutId, type Branch, type TestNode } from '../protocol/tests';
import { benchmarks } from './benchmarks';
import { groups } from './groups';
import { gtests } from './gtests';
import { JtregTree } from './jtreg';
import { Listing } from './listing';
import type { PlacedNode, Section } from './section';
import { special } from './special';
import { WordIndex } from './word-index';

const sections = [gtests, groups, benchmarks, special];

/** The test tree of one checkout. */
export class Catalog {
  readonly listing: Listing;
  readonly words: WordIndex;
  private readonly jtreg: JtregTree;
  private readonly tables = new Map<Section, ReadonlyMap<string, PlacedNode>>();
  /** Ids that a harness named and no source shows: inherited methods, gtests made by macros. */
  private readonly reported = new Set<string>();
  /** The methods whose rounds are among them. */
  private readonly withRounds = new Set<string>();

  constructor(
    readonly checkout: Checkout,
    unreadable?: Unreadable,
  ) {
    this.listing = new Listing(checkout, unreadable);
    this.words = new WordIndex(checkout);
    this.jtreg = new JtregTree(checkout, this.listing);
  }

  /** Without a text, the file on disk counts again. */
  setBuffer(file: string, text: string | undefined): void {
    this.checkout.files.setBuffer(file, text === undefined ? undefined : new Document(file, text));
    for (const section of sections) if (section.reads(this.checkout, file)) this.tables.delete(section);
  }

  changed(changes: readonly FileChange[]): void {
    this.checkout.files.changed(changes);
    this.words.changed(changes);
    this.tables.clear();
    const files = new Set(changes.map((change) => this.checkout.relative(change.path)));
    const touched = sections.filter((section) =>
      changes.some((change) => section.reads(this.checkout, change.path)),
    );
    for (const id of this.reported) {
      if (files.has(fileOf(id)) || touched.some((section) => section.owns(id))) {
        this.reported.delete(id);
        this.withRounds.delete(id);
      }
    }
  }

  /** To run a checkout is to run its jtreg tests and gtests: benchmarks take days. */
  checkoutNode(): TestNode {
    const { checkout } = this;
    const suites = checkout.testRoots.map((root) => `${checkout.relative(root) || '.'}/`);
    const gtest = gtests.top(this.checkout);
    return {
      id: checkoutId,
      label: path.basename(checkout.root),
      file: checkout.root,
      tags: gtest ? ['jtreg', 'gtest'] : ['jtreg'],
      scope: '',
      words: gtest ? [...suites, gtest.id] : suites,
    };
  }

  children(parent: string): TestNode[] {
    if (parent === checkoutId)
      return [...this.jtreg.top(), ...sections.flatMap((each) => each.top(this.checkout) ?? [])];
    const section = sectionOf(parent);
    if (section) return [...this.tableOf(section).values()].filter((node) => node.parent === parent);
    const found = this.jtreg.children(parent);
    const others = [...this.reported].filter(
      (id) => methodOf(id) !== undefined && ownerOf(id) === parent && !found.some((node) => node.id === id),
    );
    return [...found, ...others.map(reportedNode)].map((node) =>
      this.withRounds.has(node.id) ? { ...node, scope: fileOf(node.id) } : node,
    );
  }

  /** The gtests at or below a node of theirs; undefined for any other id. */
  gtestsAt(id: string): string[] | undefined {
    const table = gtests.owns(id) ? this.tableOf(gtests) : undefined;
    if (!table?.has(id)) return undefined;
    return table.get(id)?.scope === undefined || !id.endsWith('.')
      ? [id]
      : this.children(id).map((node) => node.id);
  }

  /** Adds the methods, gtests and benchmarks among these ids that the tree lacks. */
  report(ids: readonly string[]): void {
    const unknown = ids.filter((id) => {
      const section = sectionOf(id);
      if (section) return !this.tableOf(section).has(id);
      if (methodOf(id) === undefined || this.reported.has(id)) return false;
      return isRound(id) || !this.children(ownerOf(id)).some((node) => node.id === id);
    });
    for (const id of unknown) this.reported.add(id);
    for (const method of unknown.filter(isRound).map(ownerOf)) {
      this.reported.add(method);
      this.withRounds.add(method);
    }
    if (unknown.length > 0) this.tables.clear();
  }

  branchesTo(ids: readonly string[]): Branch[] {
    return [...this.pathsTo(ids).keys()].map((parent) => ({ parent, children: this.children(parent) }));
  }

  branchesOfFile(file: string): Branch[] {
    const nodes = sections.flatMap((each) =>
      each.reads(this.checkout, file) ? [...this.tableOf(each).values()] : [],
    );
    const ids = nodes.filter((node) => node.file === file).map(({ id }) => id);
    return this.branchesTo([...this.jtreg.idsIn(file), ...ids]);
  }

  async taggedBranches(): Promise<Branch[]> {
    const tagged: string[] = [];
    for (const root of this.checkout.testRoots) {
      await inSlices(this.listing.filesBelow(root), ([file, tests]) =>
        tagged.push(...this.jtreg.taggedIn(file, tests)),
      );
    }
    this.listing.save();
    const branches: Branch[] = [];
    await inSlices(this.pathsTo(tagged), ([parent, wanted]) =>
      branches.push({
        parent,
        children: this.children(parent).filter(({ id }) => wanted.has(id)),
        partial: true,
      }),
    );
    return branches;
  }

  /** The children that lead to these ids, by parent, outermost first. */
  private pathsTo(ids: readonly string[]): Map<string, Set<string>> {
    const paths = new Map<string, Set<string>>();
    const add = (id: string): void => {
      const parent = this.parentOf(id);
      if (parent !== checkoutId && !paths.has(parent)) add(parent);
      paths.set(parent, (paths.get(parent) ?? new Set<string>()).add(id));
    };
    for (const id of ids) if (id !== checkoutId) add(id);
    return paths;
  }

  private parentOf(id: string): string {
    const section = sectionOf(id);
    return section ? (this.tableOf(section).get(id)?.parent ?? checkoutId) : this.jtreg.parentOf(id);
  }

  private tableOf(section: Section): ReadonlyMap<string, PlacedNode> {
    let table = this.tables.get(section);
    if (!table) {
      const reported = [...this.reported].filter((id) => section.owns(id));
      table = new Map(section.nodes(this.checkout, reported).map((node) => [node.id, node]));
      this.tables.set(section, table);
    }
    return table;
  }
}

/** A method that no source shows, or a round. */
function reportedNode(id: string): TestNode {
  const { method, round } = splitRound(methodOf(id) ?? '');
  return round === undefined
    ? { id, label: method, tags: ['jtreg'] }
    : { id, label: `[${round}]`, order: String(round).padStart(9, '0'), tags: ['jtreg'] };
}

function sectionOf(id: string): Section | undefined {
  return sections.find((section) => section.owns(id));
}
