import fs from 'node:fs';
import path from 'node:path';
import { version } from '../../../package.json';
import { cacheKey, readCache, writeCache } from '../checkout/cache';
import type { Checkout } from '../checkout/checkout';
import { actionsOf } from '../jtreg/finder/actions';
import { scannedFiles, testsOfFile, type Unreadable } from '../jtreg/finder/list';
import { frameworkOf, type JtregTest } from '../jtreg/finder/tests';
import { ignoreReasonOf, isManual } from '../jtreg/finder/traits';
import { folderProperties } from '../jtreg/suite/folder';
import { detach } from '../text/decode';

/** What the tree shows of a jtreg test without reading its file again. */
export interface ListedTest {
  /** What follows the `#`. */
  readonly id?: string;
  /** Of its `@test`, from 0. */
  readonly line: number;
  readonly manual?: true;
  /** The words after `@ignore`. */
  readonly ignored?: string;
  /** It runs JUnit or TestNG. */
  readonly hasMethods?: true;
}

type Entry = readonly [stamp: string, tests: readonly ListedTest[]];

interface Suite {
  readonly key: string;
  /** By path from the checkout's root. */
  readonly entries: Map<string, Entry>;
  changed: boolean;
}

/** A file this young can change again without a change of its time stamps. */
const coarsestTimeStamp = 2000;

/**
 * The jtreg tests of a checkout, remembered across restarts. Each answer is checked against the file's time stamps,
 * so it is right even when no watcher reported a change.
 */
export class Listing {
  private readonly suites = new Map<string, Suite>();

  constructor(
    private readonly checkout: Checkout,
    private readonly unreadable?: Unreadable,
  ) {}

  /** The ids of the tests in a file, or at any depth of a folder. */
  idsAt(place: string): string[] {
    const files = this.checkout.files.isFolder(place) ? scannedFiles(place, this.unreadable) : [place];
    const ids: string[] = [];
    for (const file of files) {
      for (const test of this.testsOf(file)) ids.push(idOf(this.checkout.relative(file), test));
    }
    return ids;
  }

  testsOf(file: string): readonly ListedTest[] {
    const folder = folderProperties(this.checkout, path.dirname(file));
    if (!folder) return [];
    const suite = this.suiteAt(folder.root);
    const name = this.checkout.relative(file);
    let stamp = stampOf(file, frameworkOf(folder)?.type);
    const known = suite.entries.get(name);
    if (known && known[0] === stamp) return known[1];
    const tests = testsOfFile(this.checkout, file, (...problem) => {
      stamp = undefined;
      this.unreadable?.(...problem);
    }).map(listed);
    if (stamp !== undefined) {
      suite.entries.set(name, [stamp, tests]);
      suite.changed = true;
    }
    return tests;
  }

  /** Writes what was learnt to the disk cache. */
  save(): void {
    for (const suite of this.suites.values()) {
      if (suite.changed) writeCache(suite.key, Buffer.from(JSON.stringify([...suite.entries])));
      suite.changed = false;
    }
  }

  private suiteAt(root: string): Suite {
    let suite = this.suites.get(root);
    if (!suite) {
      const key = cacheKey('tests', version, this.checkout.root, root);
      const stored = JSON.parse(readCache(key)?.toString() ?? '[]') as [string, Entry][];
      suite = { key, entries: new Map(stored), changed: false };
      this.suites.set(root, suite);
    }
    return suite;
  }
}

export function idOf(file: string, { id }: Pick<ListedTest, 'id'>): string {
  return id === undefined ? file : `${file}#${id}`;
}

export function listed(test: JtregTest): ListedTest {
  const { document, description, framework } = test;
  // Parsing the tags costs more than finding them, and few descriptions have any of these words.
  const comment =
    description && document.text.slice(description.comment.span.start, description.comment.span.end);
  const mentions = (words: RegExp): boolean => comment !== undefined && words.test(comment);
  const ignored = mentions(/[@\s]ignore/) ? ignoreReasonOf(test) : undefined;
  const runsFramework = (): boolean => actionsOf(description).some(({ type }) => isFramework(type.text));
  return {
    id: test.id && detach(test.id),
    line: document.lines.positionAt(test.anchor.start).line,
    manual: (mentions(/\/manual/) && isManual(test)) || undefined,
    ignored: ignored && detach(ignored),
    hasMethods: framework !== undefined || (mentions(/junit|testng/) && runsFramework()) || undefined,
  };
}

export function isFramework(actionType: string): boolean {
  return actionType === 'junit' || actionType === 'testng';
}

/** Whether a folder belongs to a framework decides what its files are, so that is part of the stamp. */
function stampOf(file: string, framework: string = ''): string | undefined {
  try {
    const { size, mtimeMs, ctimeMs } = fs.statSync(file);
    if (Date.now() - ctimeMs < coarsestTimeStamp) return undefined;
    return `${size} ${Math.trunc(mtimeMs)} ${Math.trunc(ctimeMs)}${framework}`;
  } catch {
    return undefined;
  }
}
