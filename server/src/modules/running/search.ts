import type { ModulesVerdict } from '../../protocol/verdicts';
import type { ModuleGraph } from '../graph';
import { guessesIn, providersHintedBy } from './guess';
import type { Outcome } from './outcome';

/** One run of a test: the modules to limit it to, or no limit. */
export type Limit = readonly string[] | undefined;

export interface Subject {
  /** What the test declares, and what its harness is known to need. */
  readonly granted: readonly string[];
  /** The modules that its sources suggest, which are tried first when the failure names none. */
  readonly suspects: () => readonly string[];
}

export type Conclusion = Pick<ModulesVerdict, 'verdict' | 'missing' | 'reason'>;

/** Asks for runs one at a time, so that the runs of many tests can share a launch of jtreg. */
export type Steps<Result> = Generator<Limit, Result, Outcome>;

/** Enough to bisect for half a dozen modules that no failure names. */
const maxRuns = 60;

/** Finds out whether a test passes with what it declares, and if not, what it lacks. */
export class Search {
  private readonly granted: string[];
  private readonly outcomes = new Map<string, Outcome>();

  constructor(
    private readonly graph: ModuleGraph,
    private readonly subject: Subject,
  ) {
    this.granted = [...subject.granted];
  }

  /** Gives up where results do not follow from the modules, since the search would then blame any of them. */
  *conclude(): Steps<Conclusion> {
    const steps = this.search();
    let step = steps.next();
    for (let runs = 0; !step.done; runs++) {
      if (runs === maxRuns) return conclusion('not-run', `${maxRuns} runs did not settle what it needs.`);
      const outcome = yield step.value;
      if (outcome.summary.startsWith('Error evaluating expression'))
        return conclusion('not-run', `jtreg cannot evaluate its @requires. ${outcome.summary}`);
      step = steps.next(outcome);
    }
    return step.value;
  }

  private *search(): Steps<Conclusion> {
    const first = yield* this.run([]);
    if (first.status === 'passed') return conclusion('ok');
    if (first.status === 'absent') return conclusion('not-run', first.summary);
    const unlimited = yield undefined;
    if (unlimited.status !== 'passed') {
      return conclusion(unlimited.status === 'failed' ? 'fails-anyway' : 'not-run', unlimited.summary);
    }

    let added = yield* this.followGuesses();
    if (!(yield* this.passes(added))) {
      // Bisecting would blame some module even for a failure that came by chance.
      if (added.length === 0 && (yield this.limitWith([])).status === 'passed') {
        return conclusion(
          'ok',
          `It is flaky: it failed once and passed once with the same modules. ${first.summary}`,
        );
      }
      const candidates = yield* this.sufficientCandidates(added);
      if (!candidates) {
        return conclusion(
          'not-run',
          `It does not work under --limit-modules, even with every module. ${first.summary}`,
        );
      }
      added = yield* this.bisect(added, candidates);
    }
    const missing = yield* this.minimize(added);
    const evidence = guessesIn(this.graph, first.text).find(({ module }) =>
      this.graph.closure(missing).has(module),
    )?.evidence;
    return missing.length === 0
      ? conclusion('ok')
      : { verdict: 'missing-modules', missing, reason: evidence ?? first.summary };
  }

  /** Adds the modules that the failures name, until the test passes or they name no more. */
  private *followGuesses(): Steps<string[]> {
    const added: string[] = [];
    for (;;) {
      const { text } = yield* this.run(added);
      const present = this.imageWith(added);
      const named = guessesIn(this.graph, text).filter(({ module }) => !present.has(module));
      if (named.length === 0) return added;
      added.push(...named.map(({ module }) => module));
    }
  }

  /** Modules with which the test passes, each after those that it requires. The likely ones are tried first. */
  private *sufficientCandidates(added: readonly string[]): Steps<string[] | undefined> {
    const { graph } = this;
    const present = this.imageWith(added);
    const bySize = graph.modules
      .map(({ name }) => name)
      .sort((a, b) => graph.closure([a]).size - graph.closure([b]).size);
    const hinted = providersHintedBy(graph, (yield* this.run(added)).text);
    for (const names of [hinted, this.subject.suspects(), bySize]) {
      const candidates = [...graph.closure(names)].filter((name) => !present.has(name));
      if (yield* this.passes([...added, ...candidates])) return candidates;
    }
    return undefined;
  }

  /** The last module of the shortest run of candidates that suffices is needed. The others lie before it. */
  private *bisect(added: readonly string[], sufficient: readonly string[]): Steps<string[]> {
    const found = [...added];
    let candidates = sufficient;
    while (candidates.length > 0 && !(yield* this.passes(found))) {
      let [failing, passing] = [0, candidates.length];
      while (passing - failing > 1) {
        const middle = (failing + passing) >> 1;
        if (yield* this.passes([...found, ...candidates.slice(0, middle)])) passing = middle;
        else failing = middle;
      }
      found.push(...candidates.slice(failing, passing));
      const present = this.imageWith(found);
      candidates = candidates.slice(0, failing).filter((name) => !present.has(name));
    }
    return found;
  }

  /** Drops each module that the test passes without. */
  private *minimize(added: readonly string[]): Steps<string[]> {
    let kept = [...added];
    for (const name of added) {
      const others = kept.filter((other) => other !== name);
      if (yield* this.passes(others)) kept = others;
    }
    return this.graph.roots(kept);
  }

  private *passes(added: readonly string[]): Steps<boolean> {
    return (yield* this.run(added)).status === 'passed';
  }

  /** Runs the test once for each distinct image. What the harness turns out to need is granted. */
  private *run(added: readonly string[]): Steps<Outcome> {
    for (;;) {
      const limit = this.limitWith(added);
      const outcome = this.outcomes.get(limit.join()) ?? (yield limit);
      this.outcomes.set(limit.join(), outcome);
      const present = this.imageWith(added);
      const forHarness = guessesIn(this.graph, outcome.text).filter(
        ({ module, byHarness }) => (byHarness || outcome.status === 'absent') && !present.has(module),
      );
      if (forHarness.length === 0) return outcome;
      this.granted.push(...forHarness.map(({ module }) => module));
    }
  }

  private imageWith(added: readonly string[]): Set<string> {
    return this.graph.closure([...this.granted, ...added]);
  }

  /** The same words for the same image, however it is declared. */
  private limitWith(added: readonly string[]): string[] {
    const roots = this.graph.roots([...this.granted, ...added]);
    return roots.length > 0 ? roots : ['java.base'];
  }
}

export function conclusion(verdict: Conclusion['verdict'], reason: string = ''): Conclusion {
  return { verdict, missing: [], reason };
}
