import * as vscode from 'vscode';
import { messageOf, UserError } from '../../../server/src/core/errors';
import { showWarning } from '../notify';
import type { CheckoutTree } from './checkout-tree';
import { runOnSave } from './continuous';
import { detailsOf } from './coverage';
import { mergeRecipes, readRecipe, type Recipe } from './recipe';
import type { Job, Runner } from './runner';
import type { TestTree } from './tree';

const { Run, Coverage } = vscode.TestRunProfileKind;

/** The run profiles: make's targets, the user's own, repetition and coverage. */
export class Profiles implements vscode.Disposable {
  private readonly recipes = new Map<vscode.TestRunProfile, Recipe>();
  private readonly others: vscode.TestRunProfile[];
  private own: vscode.TestRunProfile[] = [];
  private readonly listener = vscode.workspace.onDidChangeConfiguration((change) => {
    if (change.affectsConfiguration('jdkLens.profiles')) this.readSetting();
  });

  constructor(
    private readonly controller: vscode.TestController,
    private readonly tree: TestTree,
    private readonly runner: Runner,
  ) {
    // Without a target, a checkout that has no configuration falls back to test-prebuilt.
    this.add('make test', {}, true);
    for (const target of ['test-only', 'exploded-test', 'test-prebuilt'] as const)
      this.add(`make ${target}`, { target });
    const coverage = controller.createRunProfile(
      'make jcov-test',
      Coverage,
      (request, token) => this.run(request, token, { target: 'jcov-test' }),
      true,
      new vscode.TestTag('jtreg'),
    );
    coverage.loadDetailedCoverage = (_run, file) => detailsOf(file);
    this.others = [
      controller.createRunProfile('Repeat…', Run, async (request, token) => {
        const rounds = await askRounds();
        if (rounds) await this.run(request, token, { rounds });
      }),
      controller.createRunProfile('Until failure', Run, (request, token) =>
        this.run(request, token, { rounds: 'until-failure' }),
      ),
      coverage,
    ];
    this.readSetting();
  }

  /** Every profile of the explorer's own. */
  get all(): readonly vscode.TestRunProfile[] {
    return [...this.recipes.keys(), ...this.others];
  }

  get defaultProfile(): vscode.TestRunProfile | undefined {
    const profiles = [...this.recipes.keys()];
    return profiles.find(({ isDefault }) => isDefault) ?? profiles[0];
  }

  /** A profile that has no recipe, such as Debug, uses that of the default run profile. */
  recipeOf(profile: vscode.TestRunProfile | undefined): Recipe {
    const chosen = profile && this.recipes.has(profile) ? profile : this.defaultProfile;
    return (chosen && this.recipes.get(chosen)) ?? {};
  }

  async run(request: vscode.TestRunRequest, token?: vscode.CancellationToken, job: Job = {}): Promise<void> {
    const selections = await this.tree.selectionsOf(request);
    await this.runner.run(
      request,
      selections,
      { ...job, ...mergeRecipes(this.recipeOf(request.profile), job) },
      token,
    );
  }

  async runItems(items: readonly vscode.TestItem[]): Promise<void> {
    await saveBeforeRun();
    await this.run(new vscode.TestRunRequest(items, [], this.defaultProfile));
  }

  /** Runs some words of `TEST`, and gives whether a test passed and none failed. An unknown word is a `UserError`. */
  async runWords(
    tree: CheckoutTree,
    words: readonly string[],
    job: Job,
    token?: vscode.CancellationToken,
  ): Promise<boolean> {
    await saveBeforeRun();
    const items = await tree.itemsOf(await tree.catalog.ask('nodeIds', words));
    const request = new vscode.TestRunRequest(items, [], this.defaultProfile);
    return this.runner.run(request, [{ tree, items, include: words }], job, token);
  }

  dispose(): void {
    this.listener.dispose();
  }

  private add(label: string, recipe: Recipe, isDefault: boolean = false): vscode.TestRunProfile {
    const handler = (
      request: vscode.TestRunRequest,
      token: vscode.CancellationToken,
    ): Promise<void> | void =>
      request.continuous
        ? runOnSave(this.tree, request, token, (affected) => this.run(affected, token))
        : this.run(request, token);
    const profile = this.controller.createRunProfile(label, Run, handler, isDefault, undefined, true);
    profile.configureHandler = () =>
      void vscode.commands.executeCommand('workbench.action.openSettings', 'jdkLens.profiles');
    this.recipes.set(profile, recipe);
    return profile;
  }

  /** One bad profile does not cost the others. */
  private readSetting(): void {
    for (const profile of this.own) {
      this.recipes.delete(profile);
      profile.dispose();
    }
    const written = vscode.workspace.getConfiguration('jdkLens').get<unknown>('profiles') ?? [];
    this.own = (Array.isArray(written) ? written : [written]).flatMap((entry: unknown, index) => {
      try {
        const { name } = Object(entry) as { name?: unknown };
        if (typeof name !== 'string' || name.trim() === '') {
          throw new UserError(
            `Entry ${index + 1} of jdkLens.profiles needs a name, as in { "name": "Xcomp" }.`,
          );
        }
        if (this.all.some(({ label }) => label === name)) {
          throw new UserError(
            `There are two run profiles named '${name}'. Rename the one in jdkLens.profiles.`,
          );
        }
        return this.add(name, readRecipe(entry as object, `The profile '${name}' of jdkLens.profiles`));
      } catch (error) {
        showWarning(messageOf(error));
        return [];
      }
    });
  }
}

/** VS Code does this only for the runs that it starts itself. */
async function saveBeforeRun(): Promise<void> {
  if (vscode.workspace.getConfiguration('testing').get('saveBeforeTest'))
    await vscode.workspace.saveAll(false);
}

async function askRounds(): Promise<number | undefined> {
  const text = await vscode.window.showInputBox({
    title: 'Repeat',
    prompt: 'How often shall the tests run?',
    value: '10',
    validateInput: (value) =>
      /^[1-9]\d{0,5}$/.test(value.trim()) ? undefined : 'Give a whole number from 1 to 999999.',
  });
  return text === undefined ? undefined : Number(text);
}
