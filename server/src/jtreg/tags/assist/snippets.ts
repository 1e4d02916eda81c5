import type { Completion, Context } from '../../../checkout/language';
import { escapeForSnippet, noticeSnippetAt, snippetWordAt } from '../../../checkout/snippet';
import { Document } from '../../../core/document';
import { span } from '../../../core/span';
import { headerOf } from '../../../java/syntax/header';
import { typesOf } from '../../../java/syntax/outline';
import { simpleNameOf } from '../../code/source-facts';
import { commentsOf, syntaxOf, wordsOf } from '../../finder/comments';
import { tagTable } from '../table';
import { helpOf } from './help';

interface Template {
  readonly label: string;
  readonly detail: string;
  /** `CLASS` stands for the class with its package, and `NAME` for the class alone. */
  readonly action: string;
  readonly imports?: readonly string[];
  readonly body: readonly string[];
}

const mainMethod = ['\tpublic static void main(String[] args) throws Exception {', '\t\t$0', '\t}'];
const testMethod = (modifier: string): string[] => [
  '\t@Test',
  `\t${modifier}void \${3:test}() {`,
  '\t\t$0',
  '\t}',
];

const templates: readonly Template[] = [
  { label: 'jtreg-main', detail: 'A test with a main method', action: '@run main CLASS', body: mainMethod },
  {
    label: 'jtreg-junit',
    detail: 'A JUnit test',
    action: '@run junit CLASS',
    imports: [
      'import org.junit.jupiter.api.Test;',
      '',
      'import static org.junit.jupiter.api.Assertions.*;',
      '',
    ],
    body: testMethod(''),
  },
  {
    label: 'jtreg-testng',
    detail: 'A TestNG test',
    action: '@run testng CLASS',
    imports: ['import org.testng.annotations.Test;', '', 'import static org.testng.Assert.*;', ''],
    body: testMethod('public '),
  },
  {
    label: 'jtreg-driver',
    detail: 'A test that starts JVMs of its own',
    action: '@run driver CLASS',
    body: mainMethod,
  },
  {
    label: 'jtreg-compile-fail',
    detail: 'A test that javac must reject',
    action: '@compile/fail/ref=NAME.out -XDrawDiagnostics NAME.java',
    body: ['\t$0'],
  },
];

const snippetWords = ['test', ...templates.flatMap(({ label }) => [label, label.slice('jtreg-'.length)])];

/** What starts a test: `@test` in a comment with no tag yet, and whole tests at the top level of a Java file. */
export function completeNewTest(context: Context, offset: number, trigger?: string): Completion[] {
  const { document } = context;
  const { text, lines } = document;
  const syntax = syntaxOf(document.path) ?? 'java';
  const typed = text.slice(lines.startOf(lines.positionAt(offset).line), offset);
  const tag = /(?:^|[\s*#])(@t?e?s?)$/.exec(typed.slice(-8))?.[1];
  const isSnippet =
    document.path.endsWith('.java') &&
    (trigger ?? '-') === '-' &&
    snippetWordAt(context, offset, snippetWords) !== undefined;
  if (tag === undefined && !isSnippet) return [];
  const comments = commentsOf(text, syntax, offset);
  const codeBefore = (end: number, index: number): string =>
    text.slice(comments[index - 1]?.span.end ?? 0, end);
  const code = [...comments.map(({ span }) => span.start), offset].map(codeBefore);
  if (syntax === 'java' && code.some((piece) => piece.includes('{'))) return [];
  const comment = comments.find(({ body }) => body.start <= offset && offset <= body.end);
  if (!comment) return isSnippet ? snippets(context, offset - typed.length, offset) : [];
  const info = tagTable.get('test');
  const first = wordsOf(text, comment).find((word) => word.text.startsWith('@'));
  if (!info || tag === undefined || first?.span.start !== offset - tag.length) return [];
  return [{ label: '@test', kind: 'keyword', span: first.span, documentation: helpOf(info) }];
}

/** A file that has its class gets only the description. */
function snippets(context: Context, start: number, end: number): Completion[] {
  const { path: file, text } = context.document;
  const notice = noticeSnippetAt(context, start);
  const name = escapeForSnippet(simpleNameOf(file));
  const rest = new Document(file, text.slice(0, start) + text.slice(end));
  const packageName = headerOf(rest).package?.name;
  const qualified = packageName ? `${escapeForSnippet(packageName)}.${name}` : name;
  const hasClass = typesOf(rest).length > 0;
  return templates.map(({ label, detail, action, imports = [], body }) => {
    const filled = action.replace(/CLASS|NAME/g, (mark) => (mark === 'CLASS' ? qualified : name));
    const description = [
      '/*',
      ' * @test',
      ' * @bug ${1:0000000}',
      ' * @summary ${2:What it checks}',
      ` * ${filled}`,
      ' */',
    ];
    const code = hasClass ? [] : ['', ...imports, `public class ${name} {`, ...body, '}'];
    return {
      label,
      kind: 'snippet',
      span: span(start, end),
      detail,
      keywords: 'test',
      text: notice + [...description, ...code, ''].join('\n'),
    };
  });
}
