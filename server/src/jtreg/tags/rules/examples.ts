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
