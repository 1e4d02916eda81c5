import type { Language } from '../checkout/language';
import { changeTo } from '../core/edit';
import type { Finding } from '../core/finding';
import { span, type Span } from '../core/span';
import { isGtestSource } from './discovery';
import { gtestRules, report } from './rules';
import { completeNewGtest } from './snippets';
import { partsOf } from './tokens';

/** A test that is written out, with its body as code without comments and literals. */
interface WrittenTest {
  readonly macro: string;
  readonly span: Span;
  readonly suite: string;
  readonly body: string;
  /** It stands in a branch of an `#if`. */
  readonly isConditional: boolean;
}

/** Each of these reaches for the current thread of the JVM. */
const needsThread =
  /\b(?:ResourceMark\s+\w+\s*;|(?:Java)?Thread::current\(\)|ThreadInVMfromNative|NEW_RESOURCE_(?:ARRAY|OBJ))/;

export const gtestLanguage: Language = {
  name: 'gtests',
  rules: gtestRules,
  handles: (file, checkout) => checkout.kind === 'jdk' && isGtestSource(checkout, file),

  complete: completeNewGtest,

  check({ document }) {
    const tests = writtenTestsIn(document.text);
    const withFixture = tests.filter(({ macro }) => macro.endsWith('_F'));
    return tests.flatMap((test) => [...checkThread(test), ...checkFixture(test, withFixture)]);
  },
};

function writtenTestsIn(text: string): WrittenTest[] {
  let depth = 0;
  return partsOf(text).flatMap((part) => {
    if ('tokens' in part) {
      depth += part.name.startsWith('if') ? 1 : part.name === 'endif' ? -1 : 0;
      return [];
    }
    return Array.from(
      part.text.matchAll(/^(TEST(?:_VM)?(?:_F)?)\(\s*(\w+)\s*,[^{;]*\{/gm),
      ({ 0: head, 1: macro = '', 2: suite = '', index }) => {
        let end = index + head.length;
        for (let open = 1; open > 0 && end < part.text.length; end++)
          open += part.text[end] === '{' ? 1 : part.text[end] === '}' ? -1 : 0;
        const start = part.offset + index;
        return {
          macro,
          suite,
          span: span(start, start + macro.length),
          body: part.text.slice(index, end),
          isConditional: depth > 0,
        };
      },
    );
  });
}

function checkThread({ macro, span: place, body }: WrittenTest): Finding[] {
  const [use] = macro.includes('_VM') ? [] : (needsThread.exec(body) ?? []);
  if (use === undefined) return [];
  const meant = macro.replace('TEST', 'TEST_VM');
  const message = `${use.replace(/\s.*/s, '')} needs a thread of a JVM, and ${macro} starts none, so this test crashes when it runs alone. Use ${meant}.`;
  return [report('gtest/needs-vm', place, message, changeTo(place, meant))];
}

function checkFixture(
  { macro, span: place, suite, isConditional }: WrittenTest,
  withFixture: readonly WrittenTest[],
): Finding[] {
  const isClash = (other: WrittenTest): boolean =>
    other.suite === suite && !(other.isConditional && isConditional);
  if (macro.endsWith('_F') || !withFixture.some(isClash)) return [];
  const message = `Other tests of ${suite} have a fixture and this one has none, so googletest fails one kind. Use ${macro}_F, or another suite.`;
  return [report('gtest/mixed-fixture', place, message, changeTo(place, `${macro}_F`))];
}
