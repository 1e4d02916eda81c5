// Whether jtreg, JUnit or TestNG will run what the file declares.
import { featureReleaseOf } from '../../checkout/release';
import { changeTo } from '../../core/edit';
import { span } from '../../core/span';
import { annotationOf } from '../../java/syntax/annotations';
import { headerOf } from '../../java/syntax/header';
import { Lexer } from '../../java/syntax/lexer';
import { ancestorOf } from '../../java/syntax/member-tree';
import { isType, type Declaration } from '../../java/syntax/declaration';
import { methodOutlineOf } from '../../java/syntax/outline';
import { rawSpelling, signatureOf } from '../../java/syntax/signatures';
import { launchOf } from '../finder/actions';
import { isAtLeast } from '../suite/properties/version';
import type { Findings } from '../tags/check/findings';
import { deletion, fix, insertion, spanOfWords } from '../tags/edits';
import { report as reportTag } from '../tags/rules';
import { hasPreview } from './preview';
import { report } from './rules';
import { factsOf, simpleNameOf } from './source-facts';
import type { Run, TestCode } from './test-code';
import { mainClassOf, templateAnnotations } from './test-methods';

export function* checkEntryPoints(code: TestCode): Findings {
  const [byMain] = code.runs.filter(({ type }) => type === 'main' || type === 'driver');
  if (byMain) yield* checkMain(code, byMain);
  for (const run of code.runs) if (run.action && run.type === 'main') yield* checkArguments(code, run);
  for (const run of code.runs)
    if (run.action && ['junit', 'testng'].includes(run.type)) yield* checkHasTests(code, run);
  const framework = code.runs.find(({ type }) => type === 'junit' || type === 'testng')?.type;
  if (framework === undefined) return;
  yield* checkTestMethods(code, framework);
  yield* checkSkips(code, framework);
}

function mainMethodsOf({ document }: TestCode): Declaration[] {
  const loose = methodOutlineOf(document)?.looseMembers ?? [];
  return [...loose, ...(mainClassOf(document)?.members ?? [])].filter(
    ({ kind, name }) => kind === 'method' && name === 'main',
  );
}

function parametersOf(method: Declaration): string | undefined {
  return signatureOf(method)
    ?.parameters.map(({ type }) => rawSpelling(type).replace('java.lang.', ''))
    .join();
}

function* checkMain(code: TestCode, { subject }: Run): Findings {
  const mains = mainMethodsOf(code);
  const [first] = mains;
  const owner = mainClassOf(code.document);
  const isPublic = ({ modifiers }: Declaration): boolean =>
    modifiers.includes('public') || (owner?.kind === 'interface' && !modifiers.includes('private'));
  const isClassic = (main: Declaration): boolean =>
    isPublic(main) && main.modifiers.includes('static') && parametersOf(main) === 'String[]';
  if (
    !first ||
    mains.some((each) => isClassic(each) || parametersOf(each) === undefined) ||
    factsOf(subject, code.document.path)?.hasSupertypes
  )
    return;

  const modern = mains.find(
    (each) => !each.modifiers.includes('private') && ['', 'String[]'].includes(parametersOf(each) ?? ''),
  );
  const main = modern ?? first;
  const release = featureReleaseOf(subject.checkout);
  const fixes =
    owner && parametersOf(main) === 'String[]' && main.annotations.length === 0
      ? [fix('Make it public static', { span: span(main.start, main.headStart), text: 'public static ' })]
      : [];
  if (!modern || (release !== undefined && release < 25 && !hasPreview(subject))) {
    const need = modern
      ? `With JDK ${release}, jtreg runs only a public static main(String[])`
      : 'jtreg runs no main that is private or has other parameters than a String[]';
    yield report('jtreg/unrunnable-main', main.nameSpan, `${need}, so the test fails.`, fixes);
  } else if (!isAtLeast(subject.folder.requiredVersion, '8.3+0')) {
    const message =
      'This form of main needs jtreg 8.3 and JDK 25, and the requiredVersion of this suite allows an older jtreg.';
    yield reportTag('jtreg/newer-jtreg', main.nameSpan, message, fixes);
  }
}

/** The launcher hands everything after the class to `main`. If that never looks, a VM option there is lost. */
function* checkArguments(code: TestCode, { action }: Run): Findings {
  const { className, classArgs = [] } = action ? launchOf(action) : {};
  // After other words it is more likely a part of a remark.
  const option = classArgs
    .slice(0, 1)
    .find(({ text }) => /^-(?:XX:|X[a-z]|D[\w.]+=|ea$|esa$|-add-|-enable-)/.test(text));
  const [main, other] = option ? mainMethodsOf(code) : [];
  if (!option || !className || !main?.body || other) return;
  const name = signatureOf(main)?.parameters[0]?.name ?? '';
  for (
    const lexer = new Lexer(code.document.text, main.body.start);
    lexer.start < main.body.end;
    lexer.next()
  )
    if (lexer.is(name)) return;
  const moved = classArgs.every(({ text }) => text.startsWith('-')) ? classArgs : [option];
  const isOtherVm = action?.options.some((each) => each.name.text === 'othervm');
  const message = `${option.text} stands after the class, so it is an argument for main, which reads none. The JVM never sees it.`;
  yield report('jtreg/option-after-class', option.span, message, [
    fix(
      'Move the options before the class',
      ...(isOtherVm || !action ? [] : [insertion(action.type.span.end, '/othervm')]),
      insertion(className.span.start, moved.map(({ text }) => `${text} `).join('')),
      deletion(className.span.end, spanOfWords(moved).end),
    ),
  ]);
}

/** Each of these gives a framework tests in a way that no method of the class shows. */
const otherSources = /@(?:Factory|Suite|RunWith|Nested|ExtendWith|SelectClasses)\b|\bsuite\(\)|\bTestCase\b/;

function* checkHasTests(code: TestCode, { subject, type, action }: Run): Findings {
  const { text, path: file } = code.document;
  const facts = factsOf(subject, file);
  if (!action || !facts?.declaresClass || facts.hasSupertypes || otherSources.test(text)) return;
  const names = { junit: 'JUnit', testng: 'TestNG' };
  const other = type === 'junit' ? 'testng' : 'junit';
  const isOfOther =
    facts.framework === other && !text.includes(type === 'junit' ? 'org.junit' : 'org.testng.annotations');
  const isAnnotated = (each: Declaration): boolean =>
    each.annotations.some(
      ({ name }) =>
        !/^(?:Override|SuppressWarnings|Deprecated|SafeVarargs|FunctionalInterface|DataProvider|(?:Before|After)\w*)$/.test(
          name,
        ),
    ) || each.members.some(isAnnotated);
  const own = mainClassOf(code.document);
  if (
    !own ||
    (isAnnotated(own) && !isOfOther) ||
    own.members.some((each) => isType(each) && signatureOf(each)?.superclass)
  )
    return;
  const meant = isOfOther ? other : facts.hasMain ? 'main' : undefined;
  const cause = isOfOther ? `has the annotations of ${names[other]}` : 'has no test method';
  const message = `${simpleNameOf(file)} ${cause}, so ${type} runs nothing of it.${meant ? ` Use @run ${meant}.` : ''}`;
  yield report('jtreg/no-test-method', action.type.span, message, changeTo(action.type.span, meant));
}

function* checkTestMethods(code: TestCode, framework: string): Findings {
  const isJupiter =
    framework === 'junit' &&
    headerOf(code.document).imports.some(({ name }) =>
      /^org\.junit\.jupiter\.(?:api|params)(?:\.\w*Test)?$/.test(name),
    );
  const own = mainClassOf(code.document);
  if (!own || (!isJupiter && framework !== 'testng')) return;
  const methodsOf = (type: Declaration): Declaration[] =>
    type.members.flatMap((each) =>
      annotationOf(each, 'Nested') ? methodsOf(each) : each.kind === 'method' ? each : [],
    );
  for (const method of methodsOf(own)) {
    const annotation = annotationOf(
      method,
      'Test',
      ...(isJupiter ? templateAnnotations.filter((name) => name !== 'TestFactory') : []),
    );
    if (
      !annotation ||
      annotationOf(method, 'Disabled', 'Ignore', 'DataProvider') ||
      /enabled\s*=\s*false/.test(annotation.args)
    )
      continue;
    const modifier = isJupiter
      ? method.modifiers.find((each) => each === 'private' || each === 'static')
      : undefined;
    const returned = signatureOf(method)?.type?.name ?? 'void';
    if (!modifier && returned === 'void') continue;
    const start = code.document.text.lastIndexOf(`${modifier} `, method.headStart);
    const fixes = modifier ? [fix(`Remove ${modifier}`, deletion(start, start + modifier.length + 1))] : [];
    const message = `${isJupiter ? 'JUnit' : 'TestNG'} passes over a test method that ${modifier ? `is ${modifier}` : 'returns a value'}, so this one never runs.`;
    yield report('jtreg/ignored-test-method', method.nameSpan, message, fixes);
  }
}

/** Only the runner of `main` takes a `SkippedException` for a skip. */
function* checkSkips(code: TestCode, framework: string): Findings {
  if (!code.document.text.includes('SkippedException') || code.runs.some(({ type }) => type !== framework))
    return;
  for (const { node, typer } of code.sitesOf(
    /\bthrow new (?:jtreg\.)?SkippedException\b/g,
    'throw_statement',
  )) {
    const method = ancestorOf(node, 'method_declaration');
    const isOfChild = method && typer.scopes.memberOf(method)?.name === 'main';
    if (isOfChild || /catch\s*\([^)]*SkippedException/.test(code.document.text)) continue;
    const [name, advice] =
      framework === 'junit'
        ? ['JUnit', 'Call Assumptions.abort']
        : ['TestNG', 'Throw org.testng.SkipException'];
    yield report(
      'jtreg/skip-fails',
      span(node.start, node.start + 'throw'.length),
      `${name} counts a SkippedException as a failure. ${advice} instead.`,
    );
  }
}
