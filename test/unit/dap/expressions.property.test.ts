import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Debuggee, onEachJdk, program, type Jdk } from '../../support/debuggee';
import { expressions, hierarchy, locals } from '../../support/java-expressions';
import { seeded } from '../../support/property';

/** A method holds at most 64 KiB of code. */
const perMethod = 50;

function groupsOf(all: string[]) {
  return Array.from({ length: Math.ceil(all.length / perMethod) }, (_, at) =>
    all.slice(at * perMethod, (at + 1) * perMethod),
  );
}

/** Expressions change variables. So each group runs twice on fresh ones: in the debugger, and then as compiled. */
function sourceOf(all: string[]) {
  const methods = groupsOf(all).map(
    (group, at) => `static void group${at}(boolean isCompiled) { ${locals}
      if (!isCompiled) { pause(); return; }
${group.map((each) => `say(show(${each}));`).join('\n')}
    }`,
  );
  return `public class Main { ${hierarchy}
    static void say(String text) {
      System.out.println("= " + text.chars().mapToObj(c -> c > 31 && c < 127 ? "" + (char) c : "#" + c).reduce("", String::concat));
    }
    static void pause() {
      return; // paused
    }
    ${methods.join('\n')}
    public static void main(String[] args) {
      for (boolean isCompiled : new boolean[] {false, true}) { ${methods.map((_, at) => `group${at}(isCompiled);`).join(' ')} }
    } }`;
}

/** A few generated calls are ambiguous, and so are no Java. */
function compile(jdk: Jdk, generated: string[]) {
  try {
    return { all: generated, compiled: program(jdk, { 'Main.java': sourceOf(generated) })() };
  } catch (error) {
    const refused = [...String(error).matchAll(/is ambiguous\n(.*)/g)].map(([, line]) => line);
    if (refused.length === 0) throw error;
    return compile(
      jdk,
      generated.filter((each) => !refused.includes(`say(show(${each}));`)),
    );
  }
}

onEachJdk((jdk) => {
  test('generated expressions have the values that javac and the JVM give them', async (t) => {
    const { all, compiled } = compile(
      jdk,
      fc.sample(
        expressions.filter((text) => /[ (]/.test(text)),
        seeded(1050),
      ),
    );
    assert.ok(all.length >= 1000);
    const debuggee = await Debuggee.start(t, compiled);
    await debuggee.run('// paused');
    const refused = [];
    for (const group of groupsOf(all)) {
      for (const each of group) {
        const shown = await debuggee.shown(`say(show(${each}))`, 1);
        if (shown !== 'void') refused.push(`${each} ${shown}`);
      }
      await debuggee.go('continue');
    }
    assert.deepEqual(refused, []);
    await debuggee.exitCode;
    const printed = debuggee.output.match(/^= .*/gm)!;
    assert.equal(printed.length, 2 * all.length);
    const wrong = all.flatMap((each, at) =>
      printed[at] === printed[all.length + at]
        ? []
        : `${each} ${printed[at]}, and for javac ${printed[all.length + at]}`,
    );
    assert.deepEqual(wrong, []);
  });
});
