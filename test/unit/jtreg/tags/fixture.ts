import { tagsLanguage } from '../../../../server/src/jtreg/tags/language';
import { editing } from '../../../support/language';
import { checkoutWith } from '../../../support/tree';

export const mainClass = (name: string) =>
  `public class ${name} { public static void main(String[] a) {} }\n`;

export const checkout = checkoutWith({
  'make/RunTests.gmk': '',
  'src/hotspot/share/runtime/globals.hpp': String.raw`
// product(bool, InComment, true, "No flag")
#define FLAGS(develop, product, product_pd) \
  product(bool, UseFastPath, true, "Takes the *fast* path, "  \
          "(if there is one)")                                \
  product(size_t, RingSize, SCALE(2, 4*K), "Bytes of the ring") \
          range(0, 9)                                         \
  product(bool, TraceRing, false, DIAGNOSTIC, "Traces")       \
  product(bool, UseNewRing, false, EXPERIMENTAL, "Is new")    \
  develop(bool, VerifyRing, false, "Verifies")                \
  diagnostic(bool, OldStyle, false, "Declared as in JDK 11")  \
  product_pd(intx, RingCount, "How many")                     \
  product(ccstrlist, CompileCommand, "", "Commands")          \
  product(ccstrlist, CompileOnly, "", "Methods")              \
  product(bool, WhiteBoxAPI, false, DIAGNOSTIC, "WhiteBox")   \
  product(bool, IgnoreUnrecognizedVMOptions, false, "Skips")  \
  product(bool, UnlockDiagnosticVMOptions, trueInDebug, DIAGNOSTIC, "Unlocks") \
  product(bool, UnlockExperimentalVMOptions, false, EXPERIMENTAL, "Unlocks")
`,
  'src/hotspot/share/opto/c2_globals.hpp': 'product(intx, UnrollRing, 4, "Unrolls")',
  'src/hotspot/cpu/riscv/globals_riscv.hpp': 'product(bool, UseVectorRing, false, "On one processor")',
  'src/hotspot/share/runtime/arguments.cpp': `
    { "UseOldRing", JDK_Version::undefined(), JDK_Version::jdk(20), JDK_Version::undefined() },
    match_option(option, "-XX:+ParsedByHand")`,
  'test/ext/Props.java':
    'class Props {\n{ map.put("vm.debug", a);\nmap.put("vm.gc." + b, c);\nput("vm.opt.final." + d);\nflag("UseFastPath"); put("site.name", e); } }',
  'test/lib/jdk/test/lib/FileInstaller.java': `package jdk.test.lib;\n${mainClass('FileInstaller')}`,
  'test/lib/jdk/test/lib/helpers/ClassFileInstaller.java': `package jdk.test.lib.helpers;\n${mainClass('ClassFileInstaller')}`,
  'test/lib/jdk/test/whitebox/WhiteBox.java': 'package jdk.test.whitebox; public class WhiteBox {}',
  'test/jdk/TEST.ROOT': `keys=headful slow-io
requiredVersion=7.5.2+1
external.lib.roots=../../
requires.extraPropDefns=../ext/Props.java
requires.properties=vm.debug vm.gc.Z vm.compiler2.enabled site.kind
TestNG.dirs=ng`,
  'test/jdk/a/A.java': mainClass('A'),
  'test/jdk/a/A.out': '',
  'test/jdk/a/A.policy': '',
  'test/jdk/a/Code.jasm': '',
  'test/jdk/a/run.sh': '',
  'test/jdk/a/page.html': '',
  'test/jdk/a/Helper.java': mainClass('Helper'),
  'test/jdk/a/NoMain.java': 'class NoMain {}',
  'test/jdk/a/Packaged.java': `package p;\n${mainClass('Packaged')}`,
  'test/jdk/a/TestOther.java': `/* @test */\n${mainClass('TestOther')}`,
  'test/jdk/a/q/Deep.java': `package q;\n${mainClass('Deep')}`,
  'test/jdk/a/Twin.sh': '# @test',
  'test/jdk/a/Nest/Inner.java': '/* @test */',
  'test/jdk/mods/m/module-info.java': 'module m {}',
  'test/jdk/mods/m/r/InModule.java': `package r;\n${mainClass('InModule')}`,
  'test/jdk/mixed/m/module-info.java': '',
  'test/jdk/mixed/p/C.java': '',
  'test/jdk/strict/TEST.properties': 'disallowedActions=shell, applet\nallowSmartActionArgs=false',
  'test/jdk/old/TEST.ROOT': '',
  'test/jdk/older/TEST.ROOT': 'requiredVersion=7.3+1',
  'test/jdk/ng/p/Some.java': '',
});

export const inFile = (file: string) => editing(tagsLanguage, checkout, `test/jdk/${file}`);

export const inA = inFile('a/A.java');

/** The file `A.java` with these lines in its description. */
export function described(tags: string, code = mainClass('A')) {
  return `/*\n * @test\n${tags.replace(/^/gm, ' * ')}\n */\n${code}`;
}

/** Each finding as `rule «text»`. */
export function summary(text: string, editor = inA) {
  return editor
    .findings(text)
    .toSorted((a, b) => a.span.start - b.span.start)
    .map(({ rule, span }) => `${rule.replace('jtreg/', '')} «${text.slice(span.start, span.end)}»`)
    .join(', ');
}
