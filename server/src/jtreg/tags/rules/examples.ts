import type { Example } from '../../../core/rule';

interface Setting extends Partial<Example> {
  /** This stands between the description and the test's class. */
  readonly code?: string;
}

/** Makes an example from the tags that follow `@test`, one to a line. */
export function inDescription(bad: string, good: string, { code, ...more }: Setting = {}): Example {
  const described = (tags: string): string => {
    const lines = ['@test', ...tags.split('\n').filter(Boolean)].map((tag) => ` * ${tag}\n`);
    return `/*\n${lines.join('')} */\n${code === undefined ? '' : `${code}\n`}`;
  };
  return {
    file: 'test/jdk/demo/Demo.java',
    bad: described(bad),
    good: described(good),
    rest: 'public class Demo {\n    public static void main(String[] args) {}\n}\n',
    ...more,
  };
}

export function inVmOptions(bad: string, good: string, setting?: Setting): Example {
  return inDescription(`@run main/othervm ${bad} Demo`, `@run main/othervm ${good} Demo`, setting);
}

interface CodeSetting extends Partial<Example> {
  readonly tags?: string;
  /** The good example has these in place of `tags`. */
  readonly goodTags?: string;
  readonly imports?: string;
}

/** Makes an example from the members of the test's class. */
export function inClass(
  bad: string,
  good: string,
  { tags = '', goodTags = tags, imports, ...more }: CodeSetting = {},
): Example {
  const described = inDescription(tags, goodTags, { code: imports });
  const classOf = (members: string): string => `public class Demo {\n${indented(members)}}\n`;
  return {
    file: described.file,
    bad: described.bad + classOf(bad),
    good: described.good + classOf(good),
    ...more,
  };
}

/** Makes an example from the statements of the test's `main`. */
export function inMain(bad: string, good: string, setting?: CodeSetting): Example {
  const mainOf = (statements: string): string =>
    `public static void main(String[] args) throws Exception {\n${indented(statements)}}`;
  return inClass(mainOf(bad), mainOf(good), setting);
}

function indented(code: string): string {
  return code === '' ? '' : `${code.replace(/^(?=.)/gm, '    ')}\n`;
}
