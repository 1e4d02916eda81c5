import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { detach } from '../../core/decode';
import { isWithin, upwards } from '../../core/paths';
import { methodId, splitRound, splitTestName } from '../../core/test-id';
import { testsBelow, testsOfFile } from '../../jtreg/finder/list';
import type { JtregTest } from '../../jtreg/finder/tests';
import { folderProperties } from '../../jtreg/suite/properties/folder';
import { resolveWord } from '../../make/selection/resolve';
import { isPlain } from '../host';
import { idsOf, type Filters, type JtregPart, type PlannedTest } from '../run-plan';
import type { Draft } from './draft';
import { filtersOf } from './filters';
import { queryFor } from './methods';
import { jtregVersion } from './tools';
import type { JtregChoice } from './words';

interface Found {
  readonly id: string;
  readonly filters: Filters | undefined;
}

/** Something that jtreg can be given, with all the tests that it would run. */
interface Cover {
  readonly spec: string;
  readonly ids: readonly string[];
}

/** An exclude list has no quotes, reads `[` as the start of a list of cases, and has no certain encoding. */
function fitsExcludeList(id: string): boolean {
  return /^[!-~]+$/.test(id) && !/[[\\]/.test(id);
}

/** TEST.ROOT lists them from its own folder, and puts brackets around one that may be missing. */
function helperSourcesOf(checkout: Checkout, root: string): string[] {
  const values = folderProperties(checkout, root)?.values;
  return ['', '.libs', '.bootlibs']
    .flatMap((suffix) => values?.get(`requires.extraPropDefns${suffix}`)?.match(/\S+/g) ?? [])
    .map((name) => path.resolve(root, name.replace(/^\[(.*)\]$/, '$1')));
}

/** Gives each suite one start of jtreg, whatever is selected in it. */
export class JtregPlanner {
  private readonly listings = new Map<string, readonly Found[]>();

  constructor(
    private readonly checkout: Checkout,
    private readonly draft: Draft,
    private readonly jtregHome: string | undefined,
  ) {}

  plan(included: readonly JtregChoice[], excluded: readonly JtregChoice[]): void {
    for (const root of new Set(included.map((choice) => choice.root))) {
      const inSuite = (choices: readonly JtregChoice[]): JtregChoice[] =>
        choices.filter((choice) => choice.root === root);
      const wanted = this.wantedOf(inSuite(included), inSuite(excluded));
      const part = wanted.size > 0 && this.partOf(root, inSuite(included), wanted);
      if (part) this.draft.parts.push(part);
    }
  }

  private wantedOf(
    included: readonly JtregChoice[],
    excluded: readonly JtregChoice[],
  ): Map<string, PlannedTest> {
    const wanted = new Map<string, PlannedTest>();
    for (const choice of included) {
      const { spec, id, method } = choice;
      const found = this.chosenBy(choice);
      if (found.length === 0)
        this.draft.warnings.push(`${spec} holds no test${id ? ` with the id ${id}` : ''}.`);
      for (const test of found) {
        const earlier = wanted.get(test.id);
        const isWhole = method === undefined || (earlier && !earlier.methods);
        wanted.set(test.id, isWhole ? test : { ...test, methods: [...(earlier?.methods ?? []), method] });
      }
    }
    for (const choice of excluded) {
      const { method } = choice;
      for (const { id } of this.chosenBy(choice)) {
        const test = wanted.get(id);
        const methods = test?.methods?.filter((each) => each !== method);
        if (!test || method === undefined || methods?.length === 0) wanted.delete(id);
        else wanted.set(id, { ...test, methods, excludedMethods: [...(test.excludedMethods ?? []), method] });
      }
    }
    return wanted;
  }

  private partOf(
    root: string,
    included: readonly JtregChoice[],
    wanted: Map<string, PlannedTest>,
  ): JtregPart | undefined {
    const suite = this.checkout.relative(root);
    const covers = this.coversOf(included, wanted);
    const anchor = covers.find(({ spec }) => this.suitsMake(spec)) ?? this.anchorNear(root, covers);
    if (!anchor) {
      for (const id of idsOf({ tests: [...wanted.values()] })) {
        this.draft.refuse(
          id,
          `make would evaluate the name of ${id}, and no other test of its suite can stand in for it. Rename it.`,
        );
      }
      return undefined;
    }
    const queries = [...wanted.values()].flatMap((test) => this.queryOf(test) ?? []);
    const others = covers.filter((cover) => cover !== anchor).map(({ spec }) => spec);
    const unwanted = new Set([anchor, ...covers].flatMap(({ ids }) => ids.filter((id) => !wanted.has(id))));
    return {
      kind: 'jtreg',
      word: anchor.spec,
      suite,
      // Of two mentions of a test the later counts, and make's comes last. But jtreg drops it if it repeats an earlier one.
      specs: queries.length > 0 ? [anchor.spec, ...others, ...queries] : others,
      unwanted: [...unwanted].map((id) => id.slice(suite.length + 1)),
      tests: [...wanted.values()],
      helperSources: helperSourcesOf(this.checkout, root),
    };
  }

  /** Keeps each choice whole where an exclude list can trim it, and else names its wanted tests one by one. */
  private coversOf(included: readonly JtregChoice[], wanted: Map<string, PlannedTest>): Cover[] {
    const covers: Cover[] = [];
    const covered = new Set<string>();
    const wholes = included.map(({ spec, paths }) => ({
      spec,
      ids: this.testsAt(paths).map(({ id }) => id),
    }));
    for (const whole of wholes.sort((a, b) => b.ids.length - a.ids.length)) {
      const fresh = whole.ids.filter((id) => wanted.has(id) && !covered.has(id));
      const surplus = whole.ids.filter((id) => !wanted.has(id));
      for (const id of fresh) covered.add(id);
      if (fresh.length === 0) continue;
      if (surplus.length <= fresh.length && surplus.every(fitsExcludeList) && !/[#?]/.test(whole.spec)) {
        covers.push(whole);
        continue;
      }
      for (const id of fresh) {
        if (/^[^#?]*(#[\w-]+)?$/.test(id)) covers.push({ spec: id, ids: [id] });
        else if (wanted.delete(id))
          this.draft.refuse(
            id,
            `jtreg cannot be asked for ${id}: it reads '#' and '?' as separators. Rename it, or run its folder.`,
          );
      }
    }
    return covers;
  }

  /** Whether a word comes out of make's `TEST` as it went in. */
  private suitsMake(spec: string): boolean {
    const descriptors = isPlain(spec) ? resolveWord(this.checkout, spec) : [];
    return descriptors.length === 1 && descriptors[0]?.text === `jtreg:${spec}`;
  }

  /** make must be given some test of the suite: the file of a wanted one if it can be, else a neighbour. */
  private anchorNear(root: string, covers: readonly Cover[]): Cover | undefined {
    const coverOf = (file: string): Cover | undefined => {
      const spec = this.checkout.relative(file);
      const ids = this.suitsMake(spec) ? this.testsAt([file]).map(({ id }) => id) : [];
      return ids.length > 0 && ids.every(fitsExcludeList) ? { spec, ids } : undefined;
    };
    const files = covers.map(({ spec }) => this.checkout.resolve(splitTestName(spec).file));
    for (const file of files) {
      const cover = coverOf(file);
      if (cover) return cover;
    }
    for (const folder of files[0] ? upwards(path.dirname(files[0])) : []) {
      if (!isWithin(root, folder)) break;
      for (const { document } of testsBelow(this.checkout, folder)) {
        const cover = coverOf(document.path);
        if (cover) return cover;
      }
    }
    return undefined;
  }

  private queryOf({ id, methods = [], excludedMethods }: PlannedTest): string | undefined {
    const [method] = methods;
    const version = method && this.jtregHome ? jtregVersion(this.jtregHome) : undefined;
    // Several rounds of one method, or one that cannot run alone, need no more than that method.
    const whole = new Set(methods.map((each) => splitRound(each).method));
    const choices = [...(methods.length === 1 ? methods : []), ...(whole.size === 1 ? whole : [])];
    for (const choice of choices) {
      const query = queryFor(this.checkout, id, choice, version);
      if (query !== undefined) return methodId(id, query);
    }
    // A round that is hidden in the tree is no reason to warn.
    if (method || excludedMethods?.some((each) => splitRound(each).round === undefined)) {
      this.draft.warnings.push(
        `jtreg cannot run just that choice of methods of ${id}, so all of its methods run.`,
      );
    }
    return undefined;
  }

  private chosenBy({ paths, id }: JtregChoice): readonly Found[] {
    const found = this.testsAt(paths);
    return id === undefined ? found : found.filter((test) => test.id.endsWith(`#${id}`));
  }

  private testsAt(paths: readonly string[]): readonly Found[] {
    const { checkout } = this;
    const keep = (test: JtregTest): Found => ({
      id: detach(test.name),
      filters: filtersOf(checkout, test),
    });
    const unreadable = (file: string, reason: string): void =>
      void this.draft.warnings.push(`The tests of ${file} are missing, because it cannot be read: ${reason}`);
    return paths.flatMap((place) => {
      const list = checkout.files.isFolder(place) ? testsBelow : testsOfFile;
      const found = this.listings.get(place) ?? Array.from(list(checkout, place, unreadable), keep);
      this.listings.set(place, found);
      return found;
    });
  }
}
