import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { checkDocument } from '../../server/src/check/features';
import { FileChecker } from '../../server/src/check/file-checker';
import { allRules } from '../../server/src/check/rules';
import { findCheckout } from '../../server/src/checkout/find';
import { Document } from '../../server/src/core/document';
import { applyEdits } from '../../server/src/core/edit';
import { defaultSettings } from '../../server/src/core/settings';
import { moduleSources } from './modules';
import { type } from './api';
import { sampleJdk, writeTree } from './tree';

const symbols = 'src/jdk.compiler/share/data/symbols';
const read = (file: string) => fs.readFileSync(path.join(sampleJdk, file), 'utf8');

/** The examples name these flags, modules and helpers of a real JDK, which the sample lacks. */
export const exampleJdk = {
  ...moduleSources,
  'make/common/Utils.gmk': 'EscapeHash = $(subst \\#,x,$1)',
  'src/hotspot/share/runtime/globals.hpp': `
    product(bool, TieredCompilation, true, "")
    product(bool, PrintInlining, false, DIAGNOSTIC, "")
    product(bool, UnlockDiagnosticVMOptions, false, DIAGNOSTIC, "")
    product(ccstrlist, CompileCommand, "", "")
    product(bool, UseParallelGC, false, "")
    develop(bool, VerifyOops, false, "")
#ifdef _LP64
    product(int, ObjectAlignmentInBytes, 8, "")
#endif`,
  'src/hotspot/cpu/x86/globals_x86.hpp': 'product(int, UseAVX, 3, "")',
  'src/hotspot/share/compiler/compilerOracle.hpp': 'option(CompileOnly, "compileonly", Bool)',
  'src/java.base/share/classes/java/lang/ScopedValue.java':
    'package java.lang; @PreviewFeature(feature = X) public class ScopedValue {}',
  'src/java.desktop/share/classes/module-info.java': 'module java.desktop { exports java.awt; }',
  'src/jdk.jfr/share/classes/module-info.java': 'module jdk.jfr { exports jdk.jfr; }',
  [`${symbols}/symbols`]: `${read(`${symbols}/symbols`)}platform version 8 files old.sym.txt\n`,
  [`${symbols}/old.sym.txt`]: type('jdk/sample/Old', [], 'flags 601'),
  [`${symbols}/jdk.sample-9.sym.txt`]: `${read(`${symbols}/jdk.sample-9.sym.txt`)}\n${type('jdk/sample/Old', ['more()V'], 'flags 601')}`,
  'test/lib/jdk/test/lib/process/ProcessTools.java': `package jdk.test.lib.process;
    public class ProcessTools {
      public static ProcessBuilder createLimitedTestJavaProcessBuilder(String... args) { return start(args); }
      public static ProcessBuilder createTestJavaProcessBuilder(String... args) { return start(withTestJavaOpts(args)); }
      private static ProcessBuilder start(String... args) { return tool("java"); }
    }`,
  'test/jdk/compiler/lib/ir_framework/TestFramework.java':
    'package compiler.lib.ir_framework; public class TestFramework {}',
  'test/jdk/compiler/lib/ir_framework/test/RulePrinter.java':
    'class RulePrinter { Object knownCPUFeatures = List.of("avx", "sse4.1"); }',
  'src/hotspot/share/opto/c2_globals.hpp': 'product(intx, LoopUnrollLimit, 0, "")',
  'test/jdk/TEST.ROOT': `keys=intermittent randomness headful
groups=TEST.groups
requiredVersion=7.5.2+1
external.lib.roots=../../
requires.properties=vm.debug vm.compiler2.enabled vm.gc.Parallel vm.bits vm.hasJFR vm.flagless
`,
  'test/lib/jdk/test/whitebox/WhiteBox.java': 'package jdk.test.whitebox; public class WhiteBox {}',
  'test/lib/jdk/test/lib/helpers/ClassFileInstaller.java':
    'package jdk.test.lib.helpers; public class ClassFileInstaller { public static void main(String[] a) {} }',
};

/** The finding of these rules stands in another file than the one that their example changes. */
const greeter = 'src/jdk.sample/share/classes/jdk/sample/Greeter.java';
const reportedIn = {
  'suite/unused-group-file': 'test/jdk/TEST.more.groups',
  'since/unusable-history': greeter,
  'since/incomplete-history': greeter,
};

/** Writes files into a checkout for as long as `use` runs. */
async function withFiles(root: string, files: Record<string, string>, use: () => Promise<void>) {
  const saved = Object.keys(files).map((name) => {
    const file = path.join(root, name);
    return { file, content: fs.existsSync(file) ? fs.readFileSync(file) : undefined };
  });
  try {
    writeTree(files, root);
    await use();
  } finally {
    for (const { file, content } of saved) {
      if (content) fs.writeFileSync(file, content);
      else fs.rmSync(file);
    }
    fs.rmSync(path.join(root, 'test/jdk/demo'), { recursive: true, force: true });
  }
}

export async function checkExample(root: string, name: string) {
  const { example, hasFix, severity } = allRules[name];
  const { file, beside, rest = '', copies = 1 } = example;
  const checked = path.join(root, reportedIn[name] ?? file);
  const whole = (text: string) =>
    Array.from({ length: copies }, (_, n) => text.replaceAll('{n}', String(n))).join('') + rest;
  const settings = { ...defaultSettings, rules: { [name]: severity } };
  const rulesFound = async () => (await new FileChecker(settings).check(checked)).map(({ rule }) => rule);

  await withFiles(root, { ...beside, [file]: whole(example.bad) }, async () => {
    const found = await rulesFound();
    assert.ok(found.includes(name), `The bad example gives: ${found.join(', ')}`);

    const checkout = findCheckout(root);
    const document = checkout.files.read(checked);
    const findings = document ? await checkDocument({ document, checkout, settings }) : [];
    if (document && !(name in reportedIn)) {
      // In the editor the mistake is typed into the good text, and then moved down a line.
      let buffer = Document.opened(checked, whole(example.good), document.encoding);
      for (const text of [`\n${document.text}`, document.text]) {
        await checkDocument({ document: buffer, checkout, settings });
        buffer = buffer.edited(text);
      }
      assert.deepEqual(await checkDocument({ document: buffer, checkout, settings }), findings);
    }
    const [fix] = findings.find(({ rule }) => rule === name)?.fixes ?? [];
    assert.equal(fix !== undefined, hasFix, `Its fix is: ${fix?.title}`);
    if (!fix) return;
    const target = fix.edits[0].path ?? checked;
    fs.writeFileSync(target, applyEdits(checkout.files.read(target).text, fix.edits));
    assert.ok(!(await rulesFound()).includes(name), `'${fix.title}' leaves the finding.`);
  });
  await withFiles(root, { ...beside, [file]: whole(example.good) }, async () => {
    const found = await rulesFound();
    assert.deepEqual(
      found.filter((rule) => rule === name || !(name in reportedIn || allRules[rule].severity === 'hint')),
      [],
    );
  });
}
