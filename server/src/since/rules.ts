import { reporter } from '../core/finding';
import type { Example, RuleTable } from '../core/rule';

/** The member stands in a class of the sample JDK, whose API history is known. */
function inGreeter(bad: string, good: string, more: Partial<Example> = {}): Example {
  const around = (member: string): string =>
    `package jdk.sample;\n\nimport java.util.List;\n\n/** @since 9 */\npublic class Greeter {\n${member.replace(/^/gm, '    ')}\n}\n`;
  return {
    file: 'src/jdk.sample/share/classes/jdk/sample/Greeter.java',
    bad: around(bad),
    good: around(good),
    ...more,
  };
}

export const rules = {
  'since/wrong-release': {
    severity: 'error',
    summary: 'A `@since` tag names another release than the one that added the element.',
    why: "The documentation names the wrong release. In a module on which a test of the checkout runs the JDK's checker, that test fails. Elsewhere this is a warning.",
    hasFix: true,
    isFixSure: true,
    example: inGreeter(
      '/** @since 12 */\npublic String greet(List<String> names) { return ""; }',
      '/** @since 11 */\npublic String greet(List<String> names) { return ""; }',
      { note: 'This method was added in JDK 11.' },
    ),
  },
  'since/missing-tag': {
    severity: 'error',
    summary:
      'An element has no `@since` and is not of the release that it inherits, or a module or package has no `@since`.',
    why: "The documentation names the wrong release. In a module on which a test of the checkout runs the JDK's checker, that test fails. Elsewhere this is a warning.",
    hasFix: true,
    isFixSure: true,
    example: inGreeter(
      '/** Says goodbye. */\npublic String part(String name) { return name; }',
      '/**\n * Says goodbye.\n *\n * @since 21\n */\npublic String part(String name) { return name; }',
      { note: 'This method is new in JDK 21.' },
    ),
  },
  'since/malformed-tag': {
    severity: 'error',
    summary: 'A `@since` tag cannot be read, and the element is not of the release that it inherits instead.',
    why: "The documentation names the wrong release. In a module on which a test of the checkout runs the JDK's checker, that test fails. Elsewhere this is a warning.",
    hasFix: true,
    example: inGreeter(
      '/** @since: 21 */\npublic String part(String name) { return name; }',
      '/** @since 21 */\npublic String part(String name) { return name; }',
      { note: 'This method is new in JDK 21.' },
    ),
  },
  'since/ineffective-tag': {
    severity: 'warning',
    summary: 'A `@since` tag cannot be read, and the element passes only by the release that it inherits.',
    why: 'The checker passes over the tag, so nothing keeps it right.',
    hasFix: true,
    example: inGreeter(
      '/** @since: 9 */\npublic String greet(String name) { return name; }',
      '/** @since 9 */\npublic String greet(String name) { return name; }',
    ),
  },
  'since/unusable-history': {
    severity: 'warning',
    summary: 'The API history is damaged or is not where the settings say, so no `@since` is checked.',
    why: 'Without the history of the API no release can be told, so a wrong tag goes unseen. Restore the files, or correct `jdkLens.since.apiHistory`.',
    hasFix: false,
    example: {
      file: 'src/jdk.compiler/share/data/symbols/symbols',
      bad: 'platform version 9 files gone-9.sym.txt\n',
      good: '# The API history: each release, named by one base-36 digit, is a delta on its base.\ngenerate platforms 9:A:B:C:D:E:F:G:H:I:J:K\nplatform version 9 files java.base-9.sym.txt:jdk.sample-9.sym.txt\nplatform version A base 9\nplatform version B base A files jdk.sample-B.sym.txt\nplatform version C base B\nplatform version D base C\nplatform version E base D\nplatform version F base E\nplatform version G base F\nplatform version H base G files jdk.sample-H.sym.txt\nplatform version I base H\nplatform version J base I files jdk.sample-J.sym.txt\nplatform version K base J\n',
      note: 'The finding stands in each source that needs the history.',
    },
    once: true,
  },
  'since/incomplete-history': {
    severity: 'info',
    summary: 'There is no API history, or it lacks a module or a release that a verdict needs.',
    why: 'A wrong tag that depends on the missing part goes unseen. Name a fuller history with `jdkLens.since.apiHistory` or `--api-history`.',
    hasFix: false,
    example: {
      file: 'make/conf/version-numbers.conf',
      bad: 'DEFAULT_VERSION_FEATURE=25\n',
      good: 'DEFAULT_VERSION_FEATURE=21\n',
      note: 'The history ends with JDK 20. The finding stands in each source that needs a later release.',
    },
    once: true,
  },
  'since/unchecked-declaration': {
    severity: 'info',
    summary:
      'A declaration is not checked, because it is not valid Java or names a type that cannot be found.',
    why: 'A method is known to the history by the types of its parameters, so a wrong tag on this one goes unseen.',
    hasFix: false,
    example: inGreeter(
      'public String greet(Lsit<String> names) { return ""; }',
      '/** @since 11 */\npublic String greet(List<String> names) { return ""; }',
    ),
  },
  'since/misspelt-tag': {
    severity: 'info',
    summary: 'A `@since` tag has a colon or another slip, on something that is not API.',
    why: 'javadoc reports an unknown tag when it is run on private members too.',
    hasFix: true,
    example: inGreeter(
      '/** @since: 21 */\nprivate void rest() {}',
      '/** @since 21 */\nprivate void rest() {}',
    ),
  },
  'since/added-in-9': {
    severity: 'info',
    summary: 'A member came with JDK 9, and the tag in effect names an earlier release.',
    why: "The JDK's checker takes all releases up to 9 as one, so only readers are misled. It is told only if the checkout's history holds JDK 8.",
    shown: 'in new code',
    hasFix: true,
    example: {
      file: 'src/jdk.sample/share/classes/jdk/sample/Old.java',
      bad: 'package jdk.sample;\n\n/** @since 1.8 */\npublic interface Old {\n    /** Does more. */\n    void more();\n}\n',
      good: 'package jdk.sample;\n\n/** @since 1.8 */\npublic interface Old {\n    /** @since 9 */\n    void more();\n}\n',
      note: 'JDK 8 has this interface without the method.',
    },
  },
} as const satisfies RuleTable;

export const report = reporter(rules);
