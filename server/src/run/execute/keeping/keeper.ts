import path from 'node:path';
import { Files } from '../../../checkout/files';
import { messageOf } from '../../../core/errors';
import { isWithin, realPathOf, upwards } from '../../../core/paths';
import { fileOf } from '../../../core/test-id';
import { descriptionsOf } from '../../../jtreg/finder/description';
import type { Jtr } from '../../../jtreg/results/jtr';
import { readJtregArguments } from '../../results/skips';
import type { JtregPart, RunPlan } from '../../run-plan';
import type { Stage } from '../following/follower';
import { digestOf, entriesIn, fingerprintOf, fingerprintOfJdk, foldersBelow } from './fingerprint';
import { compiledLibrariesOf } from './libraries';
import { Snapshot } from './snapshot';

type Start = Pick<Stage, 'since' | 'controls' | 'jtregOptions'>;

/** With one of these options, what compiles the tests is not known from here. */
const opaqueOption = /^(?:@|-(?:compilejdk(?!:\/)|testjdk|jdk|cpa|classpathappend)\b)/i;

/** A debug build compiles slowly, so people let another JDK compile the tests. */
const compileJdkOption = /^-compilejdk:(.*)/i;

/** These variables of the environment bear on how javac runs. */
const compilerVariables =
  /^(?:JAVA_TOOL_OPTIONS|_JAVA_OPTIONS|JDK_JAVAC?_OPTIONS|CLASSPATH|LANG|LC_\w+|JTREG\w*|TEST_\w*OPTS\w*)$/;

/**
 * make empties jtreg's work folder before each run. This puts back what an earlier run compiled and what is still valid:
 * the suite's `@requires` helpers, and for a single test the classes of its libraries.
 */
export class ClassKeeper {
  private readonly suiteRoot: string;
  private readonly compileJdk: string;
  private readonly helpers: Snapshot;
  private readonly libraries: { readonly snapshot: Snapshot; readonly test: string } | undefined;
  private restoring: Promise<Restored | undefined> | undefined;

  private constructor(
    private readonly plan: RunPlan,
    private readonly jdk: string,
    private readonly part: JtregPart,
    private readonly start: Start,
  ) {
    const store = path.join(plan.outputFolder, 'make-support/jdk-lens/kept');
    this.suiteRoot = path.join(plan.root, part.suite);
    const options = start.controls.words('JTREG', 'OPTIONS');
    this.compileJdk = options.flatMap((word) => compileJdkOption.exec(word)?.[1] ?? []).at(-1) ?? jdk;
    this.helpers = new Snapshot(path.join(store, `helpers-${digestOf(jdk, this.suiteRoot)}`));
    // Among several tests, what a library's folder holds depends on their order.
    const [only, other] = part.tests;
    const snapshot =
      only && !other
        ? new Snapshot(path.join(store, `libraries-${digestOf(jdk, plan.root, only.id)}`))
        : undefined;
    this.libraries = only && snapshot && { snapshot, test: path.join(plan.root, fileOf(only.id)) };
  }

  static of(plan: RunPlan, part: JtregPart, start: Start): ClassKeeper | undefined {
    const { controls } = start;
    const isOpaque =
      controls.words('JTREG', 'OPTIONS').some((word) => opaqueOption.test(word)) ||
      controls.get('TEST_OPTS', 'JCOV') === 'true' ||
      ['JDK_FOR_COMPILE', 'JDK_UNDER_TEST'].some(
        (name) => name in controls.variables || name in controls.environment,
      );
    return plan.keepingFor === undefined || isOpaque
      ? undefined
      : new ClassKeeper(plan, plan.keepingFor, part, start);
  }

  /** make has built the JDK and emptied the work folder, and jtreg is starting. */
  restore(stage: Stage): void {
    this.restoring = this.putBack(stage).catch(() => undefined);
  }

  /** `jtr` is the result of the only test, if there is one. A failure here costs only time. */
  async keep(stage: Stage, jtr: Jtr | undefined): Promise<void> {
    try {
      const restored = await this.restoring;
      if (!restored || !(await this.ranOnJdk(stage, restored.jdk))) return;
      if (!restored.helpers) await this.keepHelpers(stage, restored);
      if (!restored.libraries && jtr?.complete) await this.keepLibraries(stage, restored, jtr);
    } catch (error) {
      stage.notice('info', `The compiled classes could not be kept for the next run: ${messageOf(error)}`);
    }
  }

  async dispose(): Promise<void> {
    await this.restoring;
    await this.helpers.dispose();
    await this.libraries?.snapshot.dispose();
  }

  private async putBack(stage: Stage): Promise<Restored> {
    const { supportFolder } = stage;
    const jdk = await this.fingerprintOfJdks();
    const environment = Object.entries(this.start.controls.environment).filter(([name]) =>
      compilerVariables.test(name),
    );
    const ofHelpers = digestOf(
      jdk,
      environment.filter(([name]) => !/^(?:JTREG|TEST_)/.test(name)),
    );
    const helpers = await this.helpers.restore(ofHelpers, path.join(supportFolder, 'extraPropDefns'));
    const ofLibraries = digestOf(jdk, environment, this.optionsOfRun(), this.descriptions());
    const libraries =
      (await this.libraries?.snapshot.restore(ofLibraries, path.join(supportFolder, 'classes'))) === true;
    const names = [
      ...(helpers ? ['the @requires helpers'] : []),
      ...(libraries ? ["the test's libraries"] : []),
    ];
    if (names.length > 0)
      stage.notice('info', `Kept from an earlier run: the classes of ${names.join(' and of ')}.`);
    return { jdk, ofHelpers, ofLibraries, helpers, libraries };
  }

  /** A debugger's port differs from run to run, and only javac's options bear on the classes. */
  private optionsOfRun(): unknown {
    const { controls, jtregOptions = [] } = this.start;
    return [controls.variables, jtregOptions.filter((option) => option.startsWith('-javac'))];
  }

  /** The tags decide what is compiled. They are read now, since the test may have been edited during the build. */
  private descriptions(): string[] {
    const document = this.libraries && new Files().read(this.libraries.test);
    if (!document) return [];
    const tags = descriptionsOf(document).flatMap((description) => description.tags);
    return tags.map(({ span }) => document.text.slice(span.start, span.end));
  }

  private async ranOnJdk({ resultsFolder, since, spelling }: Stage, fingerprint: string): Promise<boolean> {
    const named = (await readJtregArguments(resultsFolder, since)) ?? [];
    const isExpected = (argument: string): boolean => {
      const [, role, home] = /^-(test|compile)jdk:(.*)/.exec(argument) ?? [];
      const expected = role === 'test' ? this.jdk : this.compileJdk;
      return home === undefined || realPathOf(spelling.fromMake(home)) === realPathOf(expected);
    };
    return named.every(isExpected) && (await this.fingerprintOfJdks()) === fingerprint;
  }

  private async fingerprintOfJdks(): Promise<string> {
    const homes = [...new Set([this.jdk, this.compileJdk])];
    return digestOf(homes, await Promise.all(homes.map(fingerprintOfJdk)));
  }

  private async keepHelpers({ supportFolder }: Stage, { ofHelpers }: Restored): Promise<void> {
    const { helperSources } = this.part;
    const output = path.join(supportFolder, 'extraPropDefns');
    const compiled = (await Promise.all((await foldersBelow(output)).map(entriesIn))).flat();
    const folders = (await Promise.all(helperSources.map(foldersBelow))).flat();
    // A folder's own stamp is among the files, so that a new folder in it counts.
    const inputs = { files: [path.join(this.suiteRoot, 'TEST.ROOT'), ...helperSources, ...folders], folders };
    // The list of sources is as old as the plan.
    const startedAt = Math.min(this.start.since, this.plan.madeAt);
    await this.helpers.save(
      ofHelpers,
      inputs,
      output,
      compiled.filter((file) => file.endsWith('.class')),
      startedAt,
    );
  }

  private async keepLibraries({ supportFolder }: Stage, restored: Restored, jtr: Jtr): Promise<void> {
    const classes = realPathOf(path.join(supportFolder, 'classes'));
    const found = this.libraries && (await compiledLibrariesOf(jtr, classes));
    if (!this.libraries || !found) return;
    // The test may have been edited after its tags were read here, and before jtreg read them.
    if ((await fingerprintOf({ files: [this.libraries.test], folders: [] })).changedAt >= this.start.since)
      return;
    const above = [...upwards(path.dirname(this.libraries.test))].filter((folder) =>
      isWithin(this.suiteRoot, folder),
    );
    const files = above.flatMap((folder) =>
      ['TEST.ROOT', 'TEST.properties'].map((name) => path.join(folder, name)),
    );
    await this.libraries.snapshot.save(
      restored.ofLibraries,
      { ...found.inputs, files },
      classes,
      found.files,
      this.start.since,
    );
  }
}

/** What held when jtreg started, and which classes were put back. */
interface Restored {
  readonly jdk: string;
  readonly ofHelpers: string;
  readonly ofLibraries: string;
  readonly helpers: boolean;
  readonly libraries: boolean;
}
