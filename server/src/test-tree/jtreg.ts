import path from 'node:path';
import type { Checkout } from '../checkout/checkout';
import { isWithin } from '../core/paths';
import { fileOf, methodOf, ownerOf, testId } from '../core/test-id';
import { skippedFolders, testsOf } from '../jtreg/finder/tests';
import { appliesOn } from '../jtreg/suite/problem-lists/platforms';
import { problemEntries } from '../jtreg/suite/problem-lists/problem-list';
import { checkoutId, type TestNode, type TestTag } from '../protocol/tests';
import { listed, type ListedTest } from './listed';
import type { Listing } from './listing';
import { methodNodes } from './methods';

/** The suites of a checkout by folder, file, `#id` and method. It reads only what is asked for. */
export class JtregTree {
  constructor(
    private readonly checkout: Checkout,
    private readonly listing: Listing,
  ) {}

  top(): TestNode[] {
    const { checkout } = this;
    if (checkout.kind === 'suite') return this.entriesOf(checkout.root);
    return checkout.testRoots.map((root) => this.folderNode(root, checkout.relative(root)));
  }

  parentOf(id: string): string {
    const { checkout } = this;
    if (ownerOf(id) !== id) return ownerOf(id);
    const folder = path.posix.dirname(id);
    return /^[./]$/.test(folder) || checkout.testRoots.includes(checkout.resolve(id)) ? checkoutId : folder;
  }

  children(id: string): TestNode[] {
    const { checkout } = this;
    if (methodOf(id) !== undefined) return [];
    if (checkout.files.isFolder(checkout.resolve(id))) return this.entriesOf(checkout.resolve(id));
    const file = checkout.resolve(fileOf(id));
    const document = checkout.files.current(file);
    const tests = document ? testsOf(checkout, document) : [];
    const own = tests.find(({ name }) => name === id);
    const withIds = id === fileOf(id) ? tests.filter((test) => test.id !== undefined) : [];
    return [
      ...(own ? methodNodes(checkout, own) : []),
      ...withIds.map((test) => this.testNode(file, listed(test))),
    ];
  }

  /** The nodes that have gutter icons in a file. */
  idsIn(file: string): string[] {
    const name = this.checkout.relative(file);
    return this.testsIn(file).flatMap((test) => {
      const methods = test.hasMethods ? this.children(testId(name, test)) : [];
      return [testId(name, test), ...methods.map(({ id }) => id)];
    });
  }

  /** The problem-listed, manual and ignored tests of a file. */
  taggedIn(file: string, saved: readonly ListedTest[]): string[] {
    const nodes = this.testsIn(file, saved).map((test) => this.testNode(file, test));
    return nodes.filter(({ tags }) => tags.length > 1).map(({ id }) => id);
  }

  private testsIn(file: string, saved?: readonly ListedTest[]): readonly ListedTest[] {
    const buffer = this.checkout.files.buffers.get(file);
    if (buffer) return testsOf(this.checkout, buffer).map(listed);
    return saved ?? this.listing.testsOf(file);
  }

  private entriesOf(folder: string): TestNode[] {
    return [...this.checkout.files.list(folder)].flatMap(([name, kind]) => {
      const entry = path.join(folder, name);
      if (kind === 'file') return this.fileNode(entry) ?? [];
      return !skippedFolders.has(name) && this.holdsTests(entry) ? this.folderNode(entry, name) : [];
    });
  }

  private holdsTests(folder: string): boolean {
    if (!this.listing.filesBelow(folder).next().done) return true;
    return [...this.checkout.files.buffers.keys()].some(
      (file) => isWithin(folder, file) && this.testsIn(file).length > 0,
    );
  }

  private folderNode(folder: string, label: string): TestNode {
    const id = this.checkout.relative(folder);
    return { id, label, order: `0 ${label}`, file: folder, tags: ['jtreg'], scope: id, words: [`${id}/`] };
  }

  /** A test without an `#id` is its file's node, even where other tests follow it. */
  private fileNode(file: string): TestNode | undefined {
    const tests = this.testsIn(file);
    if (tests.length === 0) return undefined;
    const [id, label] = [this.checkout.relative(file), path.basename(file)];
    const own = tests.find((test) => test.id === undefined);
    const node: TestNode = own ? this.testNode(file, own) : { id, label, file, tags: ['jtreg'] };
    return { ...node, order: `1 ${label}`, scope: own && tests.length === 1 ? node.scope : id };
  }

  private testNode(file: string, test: ListedTest): TestNode {
    const name = this.checkout.relative(file);
    const marks = this.marksOf(testId(name, test), test);
    return {
      id: testId(name, test),
      label: test.id === undefined ? path.basename(file) : `#${test.id}`,
      description: marks.map(([, text]) => text).join('; ') || undefined,
      file,
      line: test.line,
      tags: ['jtreg', ...marks.map(([tag]) => tag)],
      scope: test.hasMethods ? name : undefined,
    };
  }

  private marksOf(id: string, { manual, ignored }: ListedTest): [TestTag, string][] {
    const marks: [TestTag, string][] = [];
    const problems = problemEntries(this.checkout, id);
    const here = problems.find(({ isDefault, platforms }) => isDefault && appliesOn(platforms));
    if (here) {
      marks.push(['problem-listed', `problem-listed ${here.bugs.join(', ')}`.trim()]);
    } else if (problems[0]) {
      const { isDefault, platforms, list } = problems[0];
      const where = isDefault ? `on ${platforms.join(', ')}` : `in ${path.basename(list)}`;
      marks.push(['problem-listed-elsewhere', `problem-listed ${where}`]);
    }
    if (manual) marks.push(['manual', 'manual']);
    if (ignored !== undefined) marks.push(['ignored', ignored ? `ignored: ${ignored}` : 'ignored']);
    return marks;
  }
}
