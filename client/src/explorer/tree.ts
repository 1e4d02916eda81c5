import path from 'node:path';
import * as vscode from 'vscode';
import { State } from 'vscode-languageclient/node';
import { notACheckout } from '../../../server/src/checkout/find';
import { folderBehindLink } from '../../../server/src/checkout/links';
import { messageOf, UserError } from '../../../server/src/core/errors';
import {
  testMethods,
  type Selection,
  type TestRoot,
  type TestsChanged,
} from '../../../server/src/protocol/tests';
import type { Lens } from '../lens';
import { pathOf } from '../paths';
import { RemoteCatalog } from './catalog';
import { CheckoutTree, entryOf } from './checkout-tree';

export interface TreeSelection extends Selection {
  readonly tree: CheckoutTree;
  /** The items that `include` stands for. */
  readonly items: readonly vscode.TestItem[];
}

/** The checkouts of the window, as the top of the Test Explorer. */
export class TestTree {
  private readonly byRoot = new Map<string, CheckoutTree>();
  private readonly changed = new vscode.EventEmitter<void>();
  private synced: Promise<void> = Promise.resolve();
  /** A checkout came or went, or its files changed. */
  readonly onDidChange = this.changed.event;

  constructor(
    private readonly lens: Lens,
    private readonly controller: vscode.TestController,
  ) {
    const { client, context } = lens;
    controller.resolveHandler = async (item) => {
      const entry = entryOf(item);
      await (entry ? entry.tree.expand([entry.node.id]) : this.synced);
    };
    controller.refreshHandler = () => this.reload();
    context.subscriptions.push(
      this.changed,
      client.onNotification(testMethods.rootsChanged, () => this.syncRoots()),
      client.onNotification(testMethods.changed, ({ root, paths }: TestsChanged) =>
        this.inBackground(this.follow(this.byRoot.get(root), paths)),
      ),
      client.onDidChangeState(({ newState }) => {
        if (newState === State.Running) this.inBackground(client.start().then(() => this.reload()));
      }),
      vscode.workspace.onDidOpenTextDocument((document) => this.inBackground(this.loadDocuments([document]))),
      vscode.workspace.onDidSaveTextDocument(({ uri }) => this.outdate(pathOf(uri))),
    );
    this.syncRoots();
  }

  async checkouts(): Promise<CheckoutTree[]> {
    await this.synced;
    return [...this.byRoot.values()];
  }

  /** The innermost checkout around a file or folder. */
  checkoutOf(file: string): CheckoutTree | undefined {
    const around = [...this.byRoot.values()].filter(({ root }) =>
      (file + path.sep).startsWith(root + path.sep),
    );
    return around.sort((a, b) => b.root.length - a.root.length)[0];
  }

  activeCheckout(): CheckoutTree | undefined {
    const uri = vscode.window.activeTextEditor?.document.uri;
    return uri?.scheme === 'file' ? this.checkoutOf(pathOf(uri)) : undefined;
  }

  /** The checkout of a file, else the only one, else that of the active editor, else the user's choice. */
  async chooseCheckout(uri?: vscode.Uri): Promise<CheckoutTree | undefined> {
    const all = await this.checkouts();
    if (all.length === 0) throw new UserError(`This window's folder ${notACheckout}`);
    const plain =
      (uri && this.checkoutOf(pathOf(uri))) ?? (all.length === 1 ? all[0] : this.activeCheckout());
    const items = all.map((tree) => ({ label: tree.item.label, description: tree.root, tree }));
    return plain ?? (await vscode.window.showQuickPick(items, { title: 'Checkout' }))?.tree;
  }

  /** What a request asks of each checkout. */
  async selectionsOf({ include, exclude = [] }: vscode.TestRunRequest): Promise<TreeSelection[]> {
    return (await this.checkouts()).flatMap((tree) => {
      const own = (items: readonly vscode.TestItem[]): vscode.TestItem[] =>
        items.filter((item) => entryOf(item)?.tree === tree);
      const items = own(include ?? [tree.item]).filter((item) => !exclude.includes(item));
      if (items.length === 0) return [];
      // To hide a group from the view is not to leave out the tests in it, which have items of their own.
      const hidden = own(exclude).filter(({ id }) => !id.startsWith('group:'));
      return { tree, items, include: items.flatMap(wordsOf), exclude: hidden.flatMap(wordsOf) };
    });
  }

  /** Has the server forget what it read, and brings every item up to date. */
  async reload(): Promise<void> {
    await this.lens.client.sendNotification(testMethods.reset);
    this.syncRoots();
    for (const tree of await this.checkouts()) await this.follow(tree, undefined);
  }

  private syncRoots(): void {
    const sync = async (): Promise<void> => {
      // The items are made with the paths by which the user came to the files.
      for (const { uri } of vscode.workspace.workspaceFolders ?? []) folderBehindLink(uri.fsPath);
      for (const { uri } of vscode.workspace.textDocuments) if (uri.scheme === 'file') pathOf(uri);
      const roots = await this.lens.client.sendRequest<TestRoot[]>(testMethods.roots);
      for (const root of this.byRoot.keys()) {
        if (roots.some((each) => each.root === root)) continue;
        this.byRoot.delete(root);
        this.controller.items.delete(root);
      }
      for (const each of roots) if (!this.byRoot.has(each.root)) await this.add(each);
      await vscode.commands.executeCommand('setContext', 'jdkLens.hasTests', roots.length > 0);
      this.changed.fire();
    };
    this.synced = this.synced.then(sync).catch((error: unknown) => this.log(error));
  }

  private async add({ root, isJdk }: TestRoot): Promise<void> {
    const catalog = new RemoteCatalog(this.lens.client, root);
    const node = await catalog.ask('checkout');
    const isTaken = [...this.byRoot.values()].some(({ item }) => item.label === node.label);
    const tree = new CheckoutTree(
      this.controller,
      catalog,
      isTaken ? { ...node, description: root } : node,
      isJdk,
    );
    this.byRoot.set(root, tree);
    this.controller.items.add(tree.item);
    this.inBackground(this.follow(tree, undefined));
  }

  private async follow(tree: CheckoutTree | undefined, paths: readonly string[] | undefined): Promise<void> {
    if (!tree) return;
    const files = paths?.map((each) => path.resolve(tree.root, each));
    const isAffected = ({ uri }: vscode.TextDocument): boolean =>
      files?.includes(pathOf(uri)) ?? this.checkoutOf(pathOf(uri)) === tree;
    await this.loadDocuments(vscode.workspace.textDocuments.filter(isAffected));
    await tree.refresh(paths);
    this.changed.fire();
    if (!paths) await tree.loadTagged();
  }

  private async loadDocuments(documents: readonly vscode.TextDocument[]): Promise<void> {
    for (const { uri } of documents) {
      if (uri.scheme === 'file') await this.checkoutOf(pathOf(uri))?.loadFile(pathOf(uri));
    }
  }

  private outdate(file: string): void {
    const tree = this.checkoutOf(file);
    const entry = tree?.entry(path.relative(tree.root, file).replaceAll(path.sep, '/'));
    if (entry) this.controller.invalidateTestResults(entry.item);
  }

  private inBackground(work: Promise<void>): void {
    work.catch((error: unknown) => this.log(error));
  }

  private log(error: unknown): void {
    this.lens.log.warn(`The test tree could not be updated: ${messageOf(error)}`);
  }
}

export function wordsOf(item: vscode.TestItem): readonly string[] {
  return entryOf(item)?.node.words ?? [item.id];
}
