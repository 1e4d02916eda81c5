// The ids of tests. A jtreg id is `FILE`, then `#ID` if the file has several tests, then `?METHOD`, then `[ROUND]`.
// The method of a nested class is `Inner.method`. Other ids start with `gtest:`, `micro:` or `special:`.

/** Gives an id without its `#id` and `?method`. A folder's name may hold either sign. */
export function fileOf(id: string): string {
  return /^.*?\.(?:java|sh|html|jasm|jcod)(?=[#?])/.exec(id)?.[0] ?? id;
}

/** Gives an id without its `?method`. */
export function testOf(id: string): string {
  const mark = id.indexOf('?', fileOf(id).length);
  return mark < 0 ? id : id.slice(0, mark);
}

/** Gives what follows the `?` of an id, with its round if it has one. */
export function methodOf(id: string): string | undefined {
  const test = testOf(id);
  return test === id ? undefined : id.slice(test.length + 1);
}

export function methodId(test: string, method: string): string {
  return `${test}?${method}`;
}

/** A round is one invocation of a parameterized or repeated method. Rounds count from 1, as JUnit shows them. */
export function withRound(method: string, round: number): string {
  return `${method}[${round}]`;
}

export function splitRound(method: string): { readonly method: string; readonly round?: number } {
  const [, name, round] = /^(.*)\[([1-9]\d{0,8})\]$/s.exec(method) ?? [];
  return name === undefined ? { method } : { method: name, round: Number(round) };
}

export function isRound(id: string): boolean {
  return splitRound(methodOf(id) ?? '').round !== undefined;
}

/** Gives the id one step up: a round's method, a method's test, or a test's file. A file gives itself. */
export function ownerOf(id: string): string {
  if (isRound(id)) return splitRound(id).method;
  return testOf(id) === id ? fileOf(id) : testOf(id);
}

/** Splits `FILE#ID`, as a problem list or jtreg's command line has it. */
export function splitTestName(name: string): { file: string; id: string | undefined } {
  const hash = name.lastIndexOf('#');
  return hash < 0 ? { file: name, id: undefined } : { file: name.slice(0, hash), id: name.slice(hash + 1) };
}

export function testId(file: string, { id }: { readonly id?: string }): string {
  return id === undefined ? file : `${file}#${id}`;
}

export function gtestId(name: string): string {
  return `gtest:${name}`;
}

export function isGtestId(id: string): boolean {
  return id.startsWith('gtest:');
}

/** Gives the name under which the launcher knows a gtest. */
export function gtestNameOf(id: string): string {
  return id.slice('gtest:'.length);
}

/**
 * Gives the name that the source has for an instance of a parameterized or typed gtest. The launcher calls them
 * `Prefix/Suite.name/0`, `Suite/0.name` and `Prefix/Suite/0.name`, where the source has `Suite.name`.
 */
export function templateNameOf(instance: string): string | undefined {
  const dot = instance.indexOf('.');
  if (dot < 0 || !instance.includes('/')) return undefined;
  const suites = instance.slice(0, dot).split('/');
  const [name = '', value] = instance.slice(dot + 1).split('/');
  const suite = suites.at(value === undefined ? -2 : -1);
  return suite && name ? `${suite}.${name}` : undefined;
}

/** These patterns fit the launcher's names for the instances of a parameterized or typed test, under any prefix. */
export function instancePatternsOf(template: string): string[] {
  return [`${template}/*`, template.replace('.', '/*.')].flatMap((pattern) => [pattern, `*/${pattern}`]);
}
