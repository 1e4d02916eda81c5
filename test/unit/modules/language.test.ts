import assert from 'node:assert/strict';
import { suite, test } from 'node:test';
import fc from 'fast-check';
import { applyEdits } from '../../../server/src/core/edit';
import { modulesLanguage } from '../../../server/src/modules/language';
import { editing } from '../../support/language';
import { moduleSources } from '../../support/modules';
import { seeded, textOf } from '../../support/property';
import { checkoutWith, writeTree } from '../../support/tree';

const files = {
  ...moduleSources,
  'make/RunTests.gmk': '',
  'make/modules/jdk.httpserver/Launcher.gmk': '$(eval $(call SetupBuildLauncher, jwebserver, \\\n))',
  'src/java.base/windows/classes/sun/nio/win/Handle.java': '',
  'src/java.base/share/classes/sun/nio/ch/Net.java':
    'package sun.nio.ch; import jdk.internal.misc.Unsafe; public class Net { public Unsafe unsafe() {} }',
  'test/jdk/TEST.ROOT': '',
  'test/jdk/inherits/TEST.properties': 'modules = java.logging\n',
  'test/jdk/ng/TEST.properties': 'TestNG.dirs = .\n',
  'test/jdk/a/Neighbour.java': 'import java.sql.Date; class Neighbour {}',
  'test/jdk/a/java.base/jdk/internal/patched/Added.java': 'package jdk.internal.patched; class Added {}',
  'src/jdk.compiler/share/classes/a.project/src/com/sun/nested/N.java': '',
  'test/jdk/one/Base.java': 'class Base { KDC kdc; }',
  'test/jdk/two/KDC.java': 'import sun.nio.ch.Net; class KDC {}',
  'test/jdk/lib/util/Front.java': 'package util; public class Front { Back back; }',
  'test/jdk/lib/util/Back.java': 'package util; import jdk.internal.misc.Unsafe; class Back { Front front; }',
};
const checkout = checkoutWith(files);
const editor = editing(modulesLanguage, checkout, 'test/jdk/a/T.java');
const { check, fix, complete, hover, definitions } = editor;

/** The rules that fire on a test with these tags and this code. */
function rulesOf(tags: string, code: string, { findings } = editor) {
  return findings(`/* @test\n * ${tags}\n */\n${code}`).map(({ rule }) => rule.replace('modules/', ''));
}

suite('names', () => {
  test('a module or a package that does not exist', () => {
    const [module, , moved] = check(`
      /* @test
       * @modules java.loging java.base/jdk.internal.mics:open java.xml/sun.nio.ch:open
                  ^^^^^^^^^^^ warning modules/unknown-module
                                        ^^^^^^^^^^^^^^^^^ warning modules/unknown-package
                                                                        ^^^^^^^^^^ warning modules/unknown-package
       */`);
    assert.match(module.message, /Did you mean java.logging/);
    assert.match(moved.message, /It is in java.base/);
  });

  test('each is changed or removed by a fix', () => {
    fix('/* @test @modules java.loging */', '/* @test @modules java.logging */');
    fix('/* @test @modules java.base/sun.nio.c */', '/* @test @modules java.base/sun.nio.ch */');
    fix('/* @test @modules java.xml/sun.nio.ch */', '/* @test @modules java.base/sun.nio.ch */');
    fix('/* @test\n * @modules java.corba\n */', '/* @test\n */', /Remove/);
  });

  test("another system's package exists, and so does one that the test patches in", () => {
    assert.deepEqual(
      rulesOf('@modules java.base/sun.nio.win:open java.base/jdk.internal.patched:open', ''),
      [],
    );
  });

  test('so does a package of a project within a module', () => {
    assert.deepEqual(rulesOf('@modules jdk.compiler/com.sun.nested:open', ''), []);
  });

  test('malformed entries are left to the check of the tags', () => {
    assert.deepEqual(rulesOf('@modules java..base a/b/c java.base/', ''), []);
  });

  test('in a suite file', () => {
    editing(modulesLanguage, checkout, 'test/jdk/TEST.properties').check(`
      modules = java.base java.sqll
                          ^^^^^^^^^ warning modules/unknown-module`);
  });

  test('a sparse checkout tells only a near miss', () => {
    const sparse = checkoutWith({
      'make/RunTests.gmk': '',
      'test/jdk/TEST.ROOT': '',
      'src/java.sql/share/classes/module-info.java': 'module java.sql { requires java.xml; }',
    });
    const there = editing(modulesLanguage, sparse, 'test/jdk/T.java');
    assert.deepEqual(rulesOf('@modules java.xml java.base jdk.jshell', '', there), []);
    assert.deepEqual(rulesOf('@modules java.sql/not.checked.out', '', there), []);
    assert.deepEqual(rulesOf('@modules java.sqll', '', there), ['unknown-module']);
  });
});

suite('what is lacking', () => {
  test('only what javac rejects is an error', () => {
    check(`
      /* @test
       * @modules java.base
       */
      import jdk.internal.misc.Unsafe;
             ^^^^^^^^^^^^^^^^^^^^^^^^ error modules/missing-export
      import jdk.incubator.vector.*;
             ^^^^^^^^^^^^^^^^^^^^ error modules/missing-incubator
      import static java.sql.Date.valueOf;
                    ^^^^^^^^^^^^^^^^^^^^^ warning modules/missing-module
      class T { Object o = javax.xml.XMLConstants.NULL; }
                           ^^^^^^^^^^^^^^^^^^^^^^ warning modules/missing-module`);
  });

  const unsafe = 'import jdk.internal.misc.Unsafe;';
  const compiler = 'class T { Object o = javax.tools.ToolProvider.getSystemJavaCompiler(); }';
  const jar = 'import java.util.spi.ToolProvider; class T { Object o = ToolProvider.findFirst("jar"); }';
  const cases: [string, string, string, string[]][] = [
    ['a module that a declared one requires', '@modules java.sql', 'import java.util.logging.Logger;', []],
    ['but not statically', '@modules java.sql', 'import java.sql.*; import javax.xml.*;', ['missing-module']],
    ['no declaration at all', '', 'import java.sql.Date;', ['no-declaration']],
    ['a module import', '@modules java.base', 'import module java.sql;', ['missing-module']],
    [
      'comments and strings',
      '',
      '// java.sql.Date\nclass T { String s = "java.sql.Date" + """\n java.sql.Date"""; }',
      [],
    ],
    ['a chain of fields', '', 'class T { int n = this.java.sql.Date; }', []],
    [':open exports nothing', '@modules java.base/jdk.internal.misc:open', unsafe, ['missing-export']],
    [':+open does', '@modules java.base/jdk.internal.misc:+open', unsafe, []],
    [
      'an export given to javac',
      '@compile --add-exports java.base/jdk.internal.misc=ALL-UNNAMED T.java',
      unsafe,
      [],
    ],
    ['a compilation that must fail', '@compile/fail T.java', unsafe, []],
    ['an old release', '@compile -source 8 T.java', unsafe, []],
    ['an ignored test', '@ignore 1234567', unsafe, []],
    ['a file that the test does not build', '@run shell run.sh', unsafe, []],
    ['the system compiler', '@modules java.compiler', compiler, ['missing-provider']],
    ['the system compiler, declared', '@modules jdk.compiler', compiler, []],
    ['a tool', '', jar, ['missing-provider']],
    ['a tool, declared', '@modules jdk.jartool', jar, []],
    ['a tool under a limit of its own', '@run main/othervm --limit-modules java.base T', jar, []],
    ['a class beside the test', '', 'class T { Neighbour n; }', ['helper-needs-module']],
    ['a nested class of the same name', '', 'class T { Neighbour n; class Neighbour {} }', []],
    ['a class that is only built', '@build Neighbour\n@run main T', '', ['helper-needs-module']],
  ];
  for (const [title, tags, code, expected] of cases) {
    test(title, () => assert.deepEqual(rulesOf(tags, code), expected));
  }

  test("a helper's helper is reported where the test leads to it", () => {
    const [{ message }] = check(`
      /* @test
       * @library /lib
       */
      import util.Front;
             ^^^^^^^^^^ error modules/missing-export`);
    assert.match(message, /^The helper Back.java uses jdk.internal.misc/);
  });

  test('a change to a helper is seen', () => {
    const changing = checkoutWith(files);
    const there = editing(modulesLanguage, changing, 'test/jdk/a/T.java');
    assert.equal(rulesOf('', 'class T { Neighbour n; }', there).length, 1);
    writeTree({ 'test/jdk/a/Neighbour.java': 'class Neighbour {}' }, changing.root);
    changing.files.changed([{ path: changing.resolve('test/jdk/a/Neighbour.java'), kind: 'changed' }]);
    assert.deepEqual(rulesOf('', 'class T { Neighbour n; }', there), []);
  });
});

test('descriptions that build the same helper each get their own finding and fix', () => {
  const description = (modules: string) =>
    `/* @test\n * @modules ${modules}\n * @compile Neighbour.java\n */\n`;
  const text = description('java.sql') + description('java.xml');
  const [finding, ...others] = editor
    .findings(text)
    .filter(({ rule }) => rule === 'modules/helper-needs-module');
  assert.deepEqual([finding.span.start, others], [text.lastIndexOf('Neighbour.java'), []]);
  assert.equal(
    applyEdits(text, finding.fixes[0].edits),
    description('java.sql') + description('java.xml java.sql'),
  );
});

suite('fixes that add', () => {
  const sql = 'import java.sql.Date;';
  const cases = [
    ['/*\n * @test\n * @run main T\n */', '/*\n * @test\n * @modules java.sql\n * @run main T\n */'],
    ['/*\r\n * @test\r\n */', '/*\r\n * @test\r\n * @modules java.sql\r\n */'],
    ['/* @test\n */', '/* @test\n * @modules java.sql\n */'],
    ['/* @test */', '/* @test @modules java.sql */'],
    ['/* @test\n * @modules java.base\n */', '/* @test\n * @modules java.base java.sql\n */'],
    [
      '/* @test\n * @modules java.base\n *          jdk.jartool\n */',
      '/* @test\n * @modules java.base\n *          jdk.jartool\n *          java.sql\n */',
    ],
    ['/* @test */ /* @test */', '/* @test @modules java.sql */ /* @test @modules java.sql */'],
  ];
  for (const [before, after] of cases) test(JSON.stringify(before), () => fix(before + sql, after + sql));

  test('an entry that only opens comes to export too', () => {
    const code = ' */ import sun.nio.ch.Net;';
    fix(
      `/* @test @modules java.base/sun.nio.ch:open${code}`,
      `/* @test @modules java.base/sun.nio.ch:+open${code}`,
    );
  });

  test('a first tag repeats what the test inherited', () => {
    editing(modulesLanguage, checkout, 'test/jdk/inherits/T.java').fix(
      '/* @test */ import javax.xml.*;',
      '/* @test @modules java.logging java.xml */ import javax.xml.*;',
    );
  });

  test('a TestNG class with no description gets one', () => {
    editing(modulesLanguage, checkout, 'test/jdk/ng/T.java').fix(
      sql,
      `/*\n * @test\n * @modules java.sql\n */\n\n${sql}`,
    );
  });
});

suite('what is unneeded', () => {
  test('is a hint, with a fix', () => {
    check(`
      /* @test
       * @modules java.xml java.base/sun.nio.ch
                  ^^^^^^^^ hint modules/unused-module
                           ^^^^^^^^^^^^^^^^^^^^ hint modules/unused-package
       */`);
    fix('/* @test @modules java.xml java.base */', '/* @test @modules java.base */');
  });

  for (const [title, tags, code] of [
    [':open and :+open', '@modules java.base/sun.nio.ch:open java.base/jdk.internal.misc:+open', ''],
    [
      'the provider of a service that a used module consumes',
      '@modules jdk.compiler java.compiler',
      'import javax.tools.*;',
    ],
    [
      'a name in a string',
      '@modules java.sql java.base/sun.nio.ch',
      'class T { String s = "java.sql.Date" + "sun/nio/ch/Net"; }',
    ],
    [
      'a use by a helper',
      '@library /lib\n@modules java.base/jdk.internal.misc',
      'import util.*; class T { Front f; }',
    ],
    [
      'a type that a used class hands out',
      '@modules java.base/sun.nio.ch java.base/jdk.internal.misc',
      'import sun.nio.ch.Net;',
    ],
    ["a module's command", '@modules jdk.httpserver', 'class T { String tool = "jwebserver"; }'],
    [
      'a use across two libraries',
      '@library /one /two\n@modules java.base/sun.nio.ch',
      'class T extends Base {}',
    ],
    [
      'the name of a class file',
      '@modules java.base/sun.nio.ch',
      'class T { String s = "sun/nio/ch/Net.class"; }',
    ],
    [
      'code that the test compiles itself',
      '@modules java.base/sun.nio.ch java.sql\n@run main Neighbour T',
      'import sun.nio.ch.Net;',
    ],
    ['a module that a listed one requires', '@modules java.sql java.logging', 'import java.sql.Date;'],
    ['an exported package', '@modules java.base/java.lang', ''],
    ['a script, which cannot be read', '@modules java.sql\n@run shell run.sh', ''],
  ]) {
    test(`never ${title}`, () => assert.deepEqual(rulesOf(tags, code), []));
  }
});

suite('while editing', () => {
  test('completes modules and their packages', () => {
    complete('/* @test @modules ‸ */', 'java.sql', '/* @test @modules java.sql */');
    complete(
      '/* @test @modules java.xml\n * java.l‸o */',
      'java.logging',
      '/* @test @modules java.xml\n * java.logging */',
    );
    complete('/* @test @modules java.base/‸', 'sun.nio.win', '/* @test @modules java.base/sun.nio.win');
    complete(
      '/* @test @modules java.base/s‸:open */',
      'sun.nio.ch',
      '/* @test @modules java.base/sun.nio.ch:open */',
    );
    const labels = editor.completions('/* @test @modules java.base/‸ */').map(({ label }) => label);
    assert.deepEqual(labels, ['jdk.internal.misc', 'sun.nio.ch', 'sun.nio.win', 'java.lang']);
  });

  test('completes nowhere else', () => {
    for (const text of ['@modules‸ */', '@modules a @run ‸ */', '@modules a/b:‸ */', '@modules a */ ‸']) {
      assert.deepEqual(editor.completions(`/* @test ${text}`), [], text);
    }
  });

  test('hovers', () => {
    assert.equal(
      hover('/* @test @modules java.s‸ql */'),
      'Module `java.sql`\n\nBrings in `java.base`, `java.logging`.',
    );
    assert.match(
      hover('/* @test @modules java.base/sun.n‸io.ch:+open */')!,
      /^Internal package.*exports it.*opens it/s,
    );
    assert.equal(hover('/* @test @modules java.no‸ne */'), undefined);
  });

  test('goes to a module and to a package', () => {
    assert.deepEqual(definitions('/* @test @modules java.s‸ql */'), [
      'src/java.sql/share/classes/module-info.java:2',
    ]);
    assert.deepEqual(definitions('/* @test @modules java.base/jdk.internal.m‸isc */'), [
      'src/java.base/share/classes/jdk/internal/misc/package-info.java',
    ]);
  });
});

test('any text gives spans inside it, and fixes that apply', () => {
  const words = [
    ' @modules ',
    ' @run main T',
    ' @compile T.java',
    ' @library /lib',
    '*/',
    '/* @test ',
    '/',
    ':open',
  ];
  const code = [
    'java.sql',
    'java.base',
    'sun.nio.ch',
    '.',
    '.Net',
    'import ',
    ';',
    'class ',
    'ToolProvider',
    "'",
    '"""',
  ];
  const arbitrary = textOf([...words, ...code, '.findFirst(', 'Neighbour', '..', '*', '//']);
  fc.assert(
    fc.property(arbitrary, arbitrary, fc.nat(), (tags, body, at) => {
      const text = `/* @test @modules ${tags} */${body}`;
      const { context } = editor.open(text);
      const offset = at % (text.length + 1);
      const findings = modulesLanguage.check!(context);
      const edits = findings.flatMap(({ fixes = [] }) => fixes.flatMap((each) => each.edits));
      const answers = [
        ...modulesLanguage.complete!(context, offset),
        modulesLanguage.hover!(context, offset) ?? [],
      ].flat();
      modulesLanguage.definitions!(context, offset);
      for (const { span } of [...findings, ...edits, ...answers]) {
        assert.ok(0 <= span.start && span.start <= span.end && span.end <= text.length);
      }
      for (const edit of edits) assert.notEqual(applyEdits(text, [edit]), text);
    }),
    seeded(500),
  );
});
