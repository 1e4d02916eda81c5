import path from 'node:path';
import { changeTo } from '../../../core/edit';
import type { Finding } from '../../../core/finding';
import { span } from '../../../core/span';
import { nearest } from '../../../core/suggest';
import type { Word } from '../../../core/word';
import { factsOf, ownClassOf } from '../../code/source-facts';
import { launchOf, optionOf, runsClass, searchPathsOf, sourcesOf, type Action } from '../../finder/actions';
import { impliedActionOf } from '../../finder/traits';
import { deletion, fix, insertAfter, insertion, removeTag, spanOfWords } from '../edits';
import { report } from '../rules';
import type { Subject } from '../subject';
import { expand } from '../substitutions';
import { actionTable, optionInfoOf, tagTable } from '../table';
import { listed, misspelt, type Findings } from './findings';
import { addOtherVm, checkOptions, runAsMain } from './options';

/** Checks the form of each action: its type, its options and how many arguments it has. */
export function* checkActions(subject: Subject): Findings {
  const { actions, folder } = subject;
  const disallowed = (folder.values.get('disallowedActions') ?? '').split(',').map((type) => type.trim());
  const implied = actions.length === 0 ? impliedActionOf(subject)?.type : undefined;
  if (implied !== undefined && disallowed.includes(implied)) {
    const message = `With no action, jtreg assumes ${implied}, which the disallowedActions of this suite forbid, so it rejects this test.`;
    yield report('jtreg/disallowed-action', subject.description.anchor, message);
  }
  for (const action of actions) {
    const { type, tag, args } = action;
    const info = actionTable.get(type.text);
    if (!info) {
      yield* unknownAction(subject, action);
      continue;
    }
    if (disallowed.includes(type.text)) {
      const message = `The disallowedActions of this suite forbid ${type.text}, so jtreg rejects this test.`;
      yield report('jtreg/disallowed-action', type.span, message);
    }
    yield* checkOptions(action, info);
    if (info.needs && (args.length === 0 || (runsClass(action) && !launchOf(action).className))) {
      const own = runsClass(action) ? ownClassOf(subject) : undefined;
      const fixes = own ? [fix(`Run ${own}`, insertion(tag.span.end, ` ${own}`))] : [];
      yield report(
        'jtreg/bad-argument',
        type.span,
        `${type.text} needs ${info.needs}, so jtreg rejects this test.`,
        fixes,
      );
    } else if (runsClass(action)) {
      yield* checkLaunch(action);
    } else if (type.text === 'compile') {
      yield* checkCompile(subject, action);
    } else if (type.text === 'applet') {
      yield* noMoreThan(args, 1, 'applet takes one page and nothing more');
    }
  }
  const last = actions.at(-1);
  if (last?.type.text === 'build') yield* trailingBuild(subject, last);
}

function* unknownAction(subject: Subject, { tag, type }: Action): Findings {
  if (tag.words.length === 0 && tag.name === 'run') {
    yield report(
      'jtreg/unknown-action',
      tag.span,
      '@run needs an action, such as main, so jtreg rejects this test.',
      [...changeTo(tag.span, defaultAction(subject)), fix('Remove @run', removeTag(subject.document, tag))],
    );
  } else if (tag.name === 'run') {
    const types = [...actionTable.keys()];
    const lacksType = optionInfoOf('main', type.text)
      ? `main/${type.text}`
      : type.text === ''
        ? 'main'
        : undefined;
    const isClass = /^[\w.$]+$/.test(type.text) && subject.locator.locate(type.text).length > 0;
    const meant = isClass ? `main ${type.text}` : (lacksType ?? nearest(type.text, types));
    const problem = `jtreg knows no action '${type.text}', so it rejects this test.`;
    yield misspelt('jtreg/unknown-action', type.span, problem, meant, `The actions are ${listed(types)}.`);
  } else {
    const meant = [...tagTable.keys()].find((name) => type.text.startsWith(name));
    const problem = `jtreg knows no tag @${type.text}, so it rejects this test.`;
    yield misspelt('jtreg/unknown-tag', span(tag.span.start, type.span.end), problem, meant && `@${meant}`);
  }
}

/** The action that runs the file itself. */
function defaultAction(subject: Subject): string | undefined {
  const own = ownClassOf(subject);
  const facts = factsOf(subject, subject.document.path);
  return own && `@run ${(!facts?.hasMain && facts?.framework) || 'main'} ${own}`;
}

function* checkLaunch(action: Action): Findings {
  const { vmOptions, classArgs } = launchOf(action);
  const type = action.type.text;
  if (vmOptions.length > 0 && type === 'driver') {
    const message =
      'driver takes no VM options, so jtreg rejects this test. Use main/othervm, or remove them.';
    yield report('jtreg/bad-argument', spanOfWords(vmOptions), message, [runAsMain(action, '/othervm')]);
  } else if (vmOptions.length > 0 && !action.options.some(({ name }) => isOtherVm(name.text))) {
    const message = 'VM options need /othervm, so jtreg rejects this test.';
    yield report('jtreg/needs-othervm', spanOfWords(vmOptions), message, [addOtherVm(action)]);
  }
  if (type === 'junit')
    yield* noMoreThan(
      action.args,
      action.args.length - classArgs.length,
      'junit takes nothing after the class',
    );
}

/** A misspelt `/othervm` has a finding of its own. */
function isOtherVm(name: string): boolean {
  return name === 'othervm' || nearest(name, ['othervm']) !== undefined;
}

function* noMoreThan(args: readonly Word[], count: number, rule: string): Findings {
  const last = args[count - 1];
  if (!last || args.length <= count) return;
  const extra = spanOfWords(args.slice(count));
  yield report('jtreg/bad-argument', extra, `${rule}, so jtreg rejects this test.`, [
    fix('Remove the arguments', deletion(last.span.end, extra.end)),
  ]);
}

function* checkCompile(subject: Subject, action: Action): Findings {
  const has = (option: string): boolean => optionOf(action, option) !== undefined;
  const sources = sourcesOf(action);
  const assembles = sources.some(({ text }) => !text.endsWith('.java'));
  const refusal = (word: Word, reason: string): Finding =>
    report('jtreg/bad-argument', word.span, `${reason}, so jtreg rejects this test.`);
  if (has('fail') && !has('ref') && action.args.some(({ text }) => text === '-XDrawDiagnostics')) {
    const message =
      'The raw diagnostics are compared with nothing, so any error passes this test. Add /ref with a golden file.';
    yield report('jtreg/failure-without-golden-file', action.type.span, message);
  }
  const paths = searchPathsOf(action);
  for (const word of paths) {
    // jtreg wants a file of that name, and seeks a relative one from wherever it was started.
    const file = expand(subject, word.text);
    if (file?.endsWith('.java') && !(path.isAbsolute(file) && subject.checkout.files.isFile(file)))
      return yield refusal(word, `${word.text} is a source, and stands where javac needs a search path`);
  }
  const args = action.args.filter((word) => !paths.has(word));
  for (const word of args) {
    if (word.text === '-d') yield refusal(word, 'jtreg chooses the folder for classes and allows no -d');
    if (!/^(?:-cp|-classpath|-sourcepath|--(?:class|source)-path(?:=.*)?)$/.test(word.text)) continue;
    if (has('module') || has('modules'))
      yield refusal(word, `${word.text} does not go with /module or /modules`);
    else if (assembles) yield refusal(word, `${word.text} does not go with .jasm or .jcod sources`);
  }
  for (const { name } of assembles ? action.options : []) {
    if (!['fail', 'ref', 'process'].includes(name.text)) continue;
    const message = `/${name.text} does not go with .jasm or .jcod sources, so jtreg rejects this test.`;
    yield report('jtreg/bad-option', name.span, message);
  }
  const mayBeSource = ({ text }: Word): boolean =>
    text.includes('${') && (expand(subject, text) ?? '.java').endsWith('.java');
  const last = action.args.at(-1);
  if (last && sources.length === 0 && !has('process') && !args.some(mayBeSource)) {
    const file = `${last.text.replaceAll('.', '/')}.java`;
    const exists = subject.checkout.files.isFile(`${subject.locator.testFolder}/${file}`);
    const problem = 'compile needs a .java, .jasm or .jcod file, so jtreg rejects this test.';
    yield misspelt('jtreg/bad-argument', last.span, problem, exists ? file : undefined);
  }
}

function* trailingBuild(subject: Subject, { tag }: Action): Findings {
  const { document, actions } = subject;
  const action = defaultAction(subject);
  const runsNothing = actions.every(({ type }) => ['build', 'clean'].includes(type.text));
  const message =
    'No action follows this @build, so jtreg rejects this test. Add the action that uses the classes.';
  yield report('jtreg/trailing-build', tag.head.span, message, [
    ...(action && runsNothing ? [fix(`Add ${action}`, insertAfter(document, tag, action))] : []),
    fix('Remove @build', removeTag(document, tag)),
  ]);
}
