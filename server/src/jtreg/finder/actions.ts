import { span } from '../../core/span';
import { partOf, splitWord, type Word } from '../../core/word';
import type { Description, Tag } from './description';

export interface ActionOption {
  readonly name: Word;
  /** What follows the `=`, if there is one. */
  readonly value: Word | undefined;
}

export interface Action {
  readonly tag: Tag;
  /** `main`, `compile`, …, as written. Empty for a bare `@run`. */
  readonly type: Word;
  readonly options: readonly ActionOption[];
  readonly args: readonly Word[];
}

/** The arguments of an action that runs a class. */
export interface Launch {
  readonly vmOptions: readonly Word[];
  /** `p.C` or `module/p.C`. */
  readonly className: Word | undefined;
  readonly classArgs: readonly Word[];
}

/** jtreg goes by the start of the name, so `@builds` is an action, of the unknown type `builds`. */
const actionTag = /^(?:run$|compile|clean|build|ignore)/;

export function isActionTag(tag: Tag): boolean {
  return actionTag.test(tag.name);
}

export function actionOf(tag: Tag): Action {
  const isRun = tag.name === 'run';
  const command = (isRun ? tag.words[0] : partOf(tag.head, 1)) ?? { text: '', span: span(tag.span.end) };
  const [type = command, ...options] = splitWord(command, '/');
  return { tag, type, options: options.map(optionIn), args: isRun ? tag.words.slice(1) : tag.words };
}

function optionIn(word: Word): ActionOption {
  const equals = word.text.indexOf('=');
  return equals < 0
    ? { name: word, value: undefined }
    : { name: partOf(word, 0, equals), value: partOf(word, equals + 1) };
}

/** The actions that are written out. A description with none has the one that `impliedActionOf` gives. */
export function actionsOf(description: Description | undefined): Action[] {
  return description?.tags.filter(isActionTag).map(actionOf) ?? [];
}

/** Of an option that is repeated, the last counts. */
export function optionOf(action: Action, name: string): ActionOption | undefined {
  return action.options.findLast((option) => option.name.text === name);
}

export function runsClass(action: Action): boolean {
  return ['main', 'driver', 'junit', 'testng'].includes(action.type.text);
}

/** After these launcher options jtreg takes the next word for a value, and not for the class. */
const optionsWithValue = new Set([
  '--add-exports',
  '--add-exports-private',
  '--add-modules',
  '--add-opens',
  '--add-reads',
  '--class-path',
  '-classpath',
  '-cp',
  '--limit-modules',
  '--module-path',
  '-p',
  '--module-source-path',
  '--patch-module',
  '--source-path',
  '-sourcepath',
]);

export function launchOf({ args }: Action): Launch {
  let at = 0;
  for (let word = args[0]; word?.text.startsWith('-'); word = args[at])
    at += optionsWithValue.has(word.text) ? 2 : 1;
  return { vmOptions: args.slice(0, at), className: args[at], classArgs: args.slice(at + 1) };
}

/** The words that name classes: what `@build` and `@clean` list (perhaps `p.*`), or the class that is run. */
export function classesOf(action: Action): readonly Word[] {
  if (action.type.text === 'build' || action.type.text === 'clean') return action.args;
  const className = runsClass(action) ? launchOf(action).className : undefined;
  return className ? [className] : [];
}

export const sourceExtensions = ['.java', '.jasm', '.jcod'];

export function isSourceName(name: string): boolean {
  return sourceExtensions.some((extension) => name.endsWith(extension));
}

/** The values of javac's `-cp` and `-sourcepath`, in which jtreg looks for neither an option nor a source. */
export function searchPathsOf({ args }: Action): Set<Word> {
  const paths = new Set<Word>();
  const takesPath = /^(?:-cp|-classpath|--class-path|-sourcepath|--source-path)$/;
  for (const [at, word] of args.entries()) {
    const next = args[at + 1];
    if (next && takesPath.test(word.text) && !paths.has(word)) paths.add(next);
  }
  return paths;
}

/** The sources that a `compile` action lists. */
export function sourcesOf(action: Action): Word[] {
  if (action.type.text !== 'compile') return [];
  const paths = searchPathsOf(action);
  return action.args.filter((word) => isSourceName(word.text) && !paths.has(word));
}

/** The words that name files: sources, a script, an applet's page, and the values of `/ref` and `/policy`. */
export function filesOf(action: Action): Word[] {
  const inOptions = action.options.flatMap(({ name, value }) => {
    if (!value || !['ref', 'policy', 'java.security.policy'].includes(name.text)) return [];
    return name.text === 'java.security.policy' && value.text.startsWith('=') ? partOf(value, 1) : value;
  });
  const takesFile = action.type.text === 'shell' || action.type.text === 'applet';
  return [...inOptions, ...(takesFile ? action.args.slice(0, 1) : sourcesOf(action))];
}
