import path from 'node:path';
import type { Checkout } from '../../../checkout/checkout';
import type { Edit } from '../../../core/edit';
import { lineEndOf } from '../../../core/lines';
import { isWithin } from '../../../core/paths';
import { span } from '../../../core/span';
import { type Word } from '../../../core/word';
import {
  actionsOf,
  classesOf,
  filesOf,
  launchOf,
  optionOf,
  runsClass,
  type Action,
} from '../../finder/actions';
import { resolveLibrary, sourceFolderOf } from '../../finder/libraries';
import { ClassLocator, resolveFile } from '../../finder/locate';
import type { JtregTest } from '../../finder/tests';
import { patternClassesOf } from '../../vmflags/method-patterns';
import { respell, respellRooted, type Relocation } from './relocation';

/** The edits that keep the libraries, files and classes of one description within reach. */
export function editsInTags(checkout: Checkout, moved: Relocation, test: JtregTest): Edit[] {
  // The test itself may move without its folder.
  const oldFolder = sourceFolderOf(test);
  const newFolder = test.framework ? moved(oldFolder) : path.dirname(moved(test.document.path));
  const fromTest = (name: string, target: string, base = oldFolder): string | undefined =>
    respell((file) => file, name, newFolder + base.slice(oldFolder.length), moved(target));
  const spellLibrary = (name: string, target: string): string | undefined =>
    name.startsWith('/')
      ? respellRooted(moved, name, [test.folder.root, ...test.folder.externalLibraryRoots], target)
      : fromTest(name, target);

  const actions = actionsOf(test.description);
  const libraries = (test.description?.wordsOf('library') ?? []).flatMap((word) => {
    const library = resolveLibrary(checkout, test, word.text);
    return change(word, library && spellLibrary(word.text, library.path));
  });
  const files = actions.flatMap((action) =>
    filesOf(action).flatMap((word) => {
      const target = resolveFile(test, action, word);
      if (!checkout.files.isFile(target)) return [];
      const module = action.args.includes(word) ? optionOf(action, 'module')?.value?.text : undefined;
      return change(word, fromTest(word.text, target, path.join(oldFolder, module ?? '')));
    }),
  );
  const classes = new ClassMoves(checkout, moved, test, newFolder);
  const renamed = actions.flatMap(classWordsOf).flatMap((word) => change(word, classes.rename(word)));
  return [...libraries, ...files, ...renamed, ...addLibraries(test, actions, [...classes.newLibraries])];
}

function change(word: Word, text: string | undefined): Edit[] {
  return text === undefined || text === word.text ? [] : [{ span: word.span, text }];
}

/** A word that may name a class. */
interface ClassWord extends Word {
  /** jtreg itself must find the class. */
  readonly needed: boolean;
  /** Its slashes separate packages, and set off no module. */
  readonly hasSlashes?: boolean;
}

/** Besides the classes that an action builds or runs: those in its arguments and its compile commands. */
function classWordsOf(action: Action): ClassWord[] {
  const { vmOptions = [], classArgs = [] } = runsClass(action) ? launchOf(action) : {};
  const inArguments = classArgs.filter(({ text }) => /^[\w.$]+$/.test(text));
  return [
    ...classesOf(action).map((word) => ({ ...word, needed: action.type.text !== 'clean' })),
    ...vmOptions
      .flatMap(patternClassesOf)
      .map((word) => ({ ...word, needed: false, hasSlashes: word.text.includes('/') })),
    ...inArguments.map((word) => ({ ...word, needed: false })),
  ];
}

class ClassMoves {
  /** Libraries that the test did not need before, as it would spell them. */
  readonly newLibraries = new Set<string>();
  private readonly locator: ClassLocator;

  constructor(
    private readonly checkout: Checkout,
    private readonly moved: Relocation,
    test: JtregTest,
    private readonly newFolder: string,
  ) {
    this.locator = new ClassLocator(checkout, test);
  }

  /** The new spelling of `module/p.C$Inner`, `p.C` or `p.*`. */
  rename(word: ClassWord): string | undefined {
    const { text, needed, hasSlashes } = word;
    if (hasSlashes)
      return this.rename({ ...word, text: text.replaceAll('/', '.'), hasSlashes: false })?.replaceAll(
        '.',
        '/',
      );
    const [, prefix = '', name = '', inner = ''] = /^([^/]+\/)?([^$]*)(.*)$/s.exec(text) ?? [];
    const packages = name.split('.');
    const simpleName = packages.pop();
    const [source] = this.locator.locate(prefix + name);
    if (source === undefined || name === '*') return undefined;

    const newFolder =
      simpleName === '*' ? this.moved(path.dirname(source)) : path.dirname(this.moved(source));
    const newName = simpleName === '*' ? '*' : path.parse(this.moved(source)).name;
    const newPackages = this.packagesOf(newFolder, packages, prefix.slice(0, -1) || undefined);
    if (!newPackages && needed && prefix === '') this.addLibraryFor(newFolder, packages);
    const parts = [...(newPackages ?? packages), newName];
    return parts.some((part) => /[\s.]/.test(part)) ? undefined : prefix + parts.join('.') + inner;
  }

  /** The package under which jtreg will find the classes of a folder, if it will find them. */
  private packagesOf(
    folder: string,
    old: readonly string[],
    module: string | undefined,
  ): readonly string[] | undefined {
    const roots = this.locator
      .roots(module)
      .map((root, index) => (module === undefined && index === 0 ? this.newFolder : this.moved(root)));
    const stillFits = roots.some((root) => path.join(root, ...old) === folder);
    if (stillFits || (module === undefined && folder === this.newFolder)) return old;
    // A class of the unnamed package does not join a package by moving.
    const holders = old.length === 0 ? [] : roots.filter((root) => isWithin(root, folder));
    const fitting = holders.map((root) => path.relative(root, folder).split(path.sep).filter(Boolean));
    return fitting.sort((a, b) => Math.abs(a.length - old.length) - Math.abs(b.length - old.length))[0];
  }

  private addLibraryFor(folder: string, packages: readonly string[]): void {
    const root = path.resolve(folder, ...packages.map(() => '..'));
    const suite = this.checkout.testRootOf(this.newFolder);
    if (path.join(root, ...packages) !== folder || !suite || !isWithin(suite, root)) return;
    const name = path.relative(this.newFolder, root).replaceAll(path.sep, '/');
    if (name !== '' && !/\s/.test(name)) this.newLibraries.add(name);
  }
}

/** `@library` has to come before the first action. */
function addLibraries({ document }: JtregTest, [first]: readonly Action[], names: readonly string[]): Edit[] {
  if (!first || names.length === 0) return [];
  const { start } = first.tag.span;
  const margin = document.text.slice(document.lines.startOf(document.lines.positionAt(start).line), start);
  const gap = /^[\s*#]*$/.test(margin) ? lineEndOf(document.text) + margin : ' ';
  return [{ span: span(start), text: `@library ${names.join(' ')}${gap}` }];
}
