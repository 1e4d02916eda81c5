import * as vscode from 'vscode';
import { batchesOf, inSlices } from '../../../server/src/core/slices';
import { checkoutId, type Branch, type TestNode } from '../../../server/src/protocol/tests';
import { uriOf } from '../paths';
import type { RemoteCatalog } from './catalog';

export interface Entry {
  readonly tree: CheckoutTree;
  readonly item: vscode.TestItem;
  node: TestNode;
  /** All its children are in the tree. */
  loaded: boolean;
  /** What its last run adds to its description: why it was skipped, or its score. */
  remark?: string;
}

const entriesByItem = new WeakMap<vscode.TestItem, Entry>();

export function entryOf(item: vscode.TestItem | undefined): Entry | undefined {
  return item && entriesByItem.get(item);
}

/** Keeps each answer small enough to parse in a few milliseconds. */
const idsPerQuery = 200;
const parentsPerQuery = 40;

/** The items of one checkout. They are made when something needs them, and then follow the catalog. */
export class CheckoutTree {
  private readonly entries = new Map<string, Entry>();
  private updating: Promise<unknown> = Promise.resolve();
  readonly item: vscode.TestItem;

  constructor(
    private readonly controller: vscode.TestController,
    readonly catalog: RemoteCatalog,
    node: TestNode,
    readonly isJdk: boolean,
  ) {
    this.item = this.create(node, catalog.root).item;
  }

  get root(): string {
    return this.catalog.root;
  }

  entry(id: string): Entry | undefined {
    return this.entries.get(id);
  }

  async expand(ids: readonly string[]): Promise<void> {
    const wanted = ids.filter((id) => this.entry(id)?.loaded === false);
    for (const batch of batchesOf(wanted, parentsPerQuery))
      await this.apply(this.catalog.ask('children', batch));
  }

  async expandAll(token: vscode.CancellationToken, onProgress: (tests: number) => void): Promise<void> {
    while (!token.isCancellationRequested) {
      const entries = [...this.entries.values()];
      onProgress(entries.filter(({ node }) => node.line !== undefined && !node.id.includes('?')).length);
      const closed = entries.filter(({ node, loaded }) => node.scope !== undefined && !loaded);
      if (closed.length === 0) return;
      await this.expand(closed.slice(0, 10 * parentsPerQuery).map(({ node }) => node.id));
    }
  }

  /** Makes the items of these ids, as far as the checkout has such tests or a harness has reported them. */
  async load(ids: readonly string[], areReported: boolean = false): Promise<void> {
    for (const batch of batchesOf(ids, idsPerQuery)) {
      const missing = batch.filter((id) => !this.entries.has(id));
      if (missing.length > 0) await this.apply(this.catalog.ask('branchesTo', missing, areReported));
    }
  }

  async itemsOf(ids: readonly string[]): Promise<vscode.TestItem[]> {
    await this.load(ids);
    return ids.flatMap((id) => this.entry(id)?.item ?? []);
  }

  loadFile(file: string): Promise<void> {
    return this.apply(this.catalog.ask('branchesOfFile', file));
  }

  /** The test that a line of a file belongs to: the last one that starts at or above it, else the first. */
  async itemAt(file: string, line: number): Promise<vscode.TestItem | undefined> {
    await this.loadFile(file);
    const inFile = [...this.entries.values()].filter(
      ({ node }) => node.file === file && node.line !== undefined,
    );
    inFile.sort((a, b) => (a.node.line ?? 0) - (b.node.line ?? 0));
    return (inFile.findLast(({ node }) => (node.line ?? 0) <= line) ?? inFile[0])?.item;
  }

  /** VS Code's filter sees only the items that exist. */
  loadTagged(): Promise<void> {
    return this.apply(this.catalog.ask('taggedBranches'));
  }

  /** Reads again what these paths, or any path, can have changed. */
  async refresh(paths?: readonly string[]): Promise<void> {
    const overlap = (a: string, b: string): boolean => a === '' || `${b}/`.startsWith(`${a}/`);
    const stale: string[] = [];
    await inSlices([...this.entries.values()], ({ node: { id, scope }, item, loaded }) => {
      if (scope === undefined || !(loaded || item.children.size > 0)) return;
      if (paths?.some((path) => overlap(scope, path) || overlap(path, scope)) ?? true) stale.push(id);
    });
    for (const batch of batchesOf(stale, parentsPerQuery)) {
      await this.apply(this.catalog.ask('children', batch), true);
    }
    if (!paths) this.show(this.entry(checkoutId), await this.catalog.ask('checkout'));
  }

  setRemark(entry: Entry, remark: string | undefined): void {
    if (entry.remark === remark) return;
    entry.remark = remark;
    this.show(entry, entry.node);
  }

  /** Answers are applied in the order of their arrival, and each one whole, so an older never undoes a newer. */
  private async apply(answer: Promise<readonly Branch[]>, onlyExisting: boolean = false): Promise<void> {
    const branches = await answer;
    const applied = this.updating.then(async () => {
      for (const branch of branches) await this.applyBranch(branch, onlyExisting);
    });
    this.updating = applied.catch(() => undefined);
    return applied;
  }

  private async applyBranch({ parent, children, partial }: Branch, onlyExisting: boolean): Promise<void> {
    const owner = this.entry(parent);
    if (!owner) return;
    if (!partial) {
      const ids = new Set(children.map(({ id }) => id));
      for (const [id] of [...owner.item.children]) if (!ids.has(id)) this.remove(id);
    }
    await inSlices(children, (node) => {
      const known = this.entry(node.id);
      // An item's uri cannot change.
      if (known && known.node.file === node.file && known.item.parent === owner.item)
        return this.show(known, node);
      if (known) this.remove(node.id);
      if (known || owner.loaded || !onlyExisting) owner.item.children.add(this.create(node).item);
    });
    owner.loaded ||= !partial && !onlyExisting;
  }

  private create(node: TestNode, itemId: string = node.id): Entry {
    const uri = node.file === undefined ? undefined : uriOf(node.file);
    const item = this.controller.createTestItem(itemId, plain(node.label), uri);
    const entry: Entry = { tree: this, item, node, loaded: false };
    this.entries.set(node.id, entry);
    entriesByItem.set(item, entry);
    this.show(entry, node);
    return entry;
  }

  /** VS Code passes on only the values that differ. */
  private show(entry: Entry | undefined, node: TestNode): void {
    if (!entry) return;
    const { item } = entry;
    entry.node = node;
    item.description = entry.remark ?? node.description;
    item.sortText = node.order;
    item.range = node.line === undefined ? undefined : new vscode.Range(node.line, 0, node.line, 0);
    item.tags = node.tags.map((tag) => new vscode.TestTag(tag));
    item.canResolveChildren = node.scope !== undefined;
    if (node.scope !== undefined) return;
    for (const [id] of [...item.children]) this.remove(id);
  }

  private remove(id: string): void {
    const forget = (item: vscode.TestItem): void => {
      this.entries.delete(item.id);
      item.children.forEach(forget);
    };
    const item = this.entry(id)?.item;
    if (!item) return;
    forget(item);
    item.parent?.children.delete(id);
  }
}

/** In a label, VS Code takes `$(name)` for an icon. */
function plain(label: string): string {
  return label.replaceAll('$(', '\\$(');
}
