import { applyEdits } from '../../../server/src/core/edit';
import { javaLanguage } from '../../../server/src/navigation/language';
import { editing } from '../../support/language';
import { moduleSources } from '../../support/modules';
import { checkoutWith } from '../../support/tree';

const base = 'src/java.base/share/classes';
const main = 'public static void main(String[] args) {}';

/** A JDK with just enough of a java.base, so that no installed JDK is needed. */
export const files = {
  ...moduleSources,
  'make/RunTests.gmk': '',
  [`${base}/module-info.java`]: 'module java.base { exports java.lang; exports java.util; }',
  [`${base}/java/lang/Object.java`]: 'package java.lang; public class Object { public String toString() {} }',
  [`${base}/java/lang/String.java`]: `package java.lang;
/** Text. */
public final class String {
  /**
   * Counts {@code char}s, as {@link #isEmpty() the check} does. <p>See [a](command:x) <b>&lt;b&gt;</b>.
   * @return the count
   * @author nobody
   */
  public int length() {}
  public String repeat(int times) {}
  public String repeat(String between, int times) {}
  public static String valueOf(int number) {}
  private int hash;
}`,
  [`${base}/java/lang/Enum.java`]: 'package java.lang; public class Enum<E> {}',
  [`${base}/java/lang/annotation/Annotation.java`]:
    'package java.lang.annotation; public interface Annotation {}',
  [`${base}/java/util/List.java`]: 'package java.util; public interface List<E> { E get(int index); }',
  [`${base}/jdk/internal/misc/Unsafe.java`]: 'package jdk.internal.misc; public class Unsafe {}',
  'src/java.sql/share/classes/java/sql/Date.java': 'package java.sql; public class Date {}',
  'src/hotspot/share/runtime/globals.hpp':
    'product(bool, UseFastPath, true, "Is fast") product(int, RingSize, 1, "")',
  'test/jdk/TEST.ROOT': 'external.lib.roots=../../',
  'test/jdk/a/A.java': '',
  'test/jdk/a/Helper.java': 'class Helper {\n  static int help() {}\n}',
  'test/lib/jdk/test/lib/Tools.java':
    'package jdk.test.lib;\npublic class Tools {\n  public static String run(String... args) {}\n}',
  'test/lib/jdk/test/lib/Hidden.java': 'package jdk.test.lib; class Hidden {}',
  'test/lib/jdk/test/lib/Memory.java':
    'package jdk.test.lib; import jdk.internal.misc.Unsafe; public class Memory {}',
  'test/lib/jdk/test/lib/Rule.java':
    'package jdk.test.lib; public @interface Rule { String[] counts(); int phase(); }',
  'test/lib/jdk/test/whitebox/WhiteBox.java': 'package jdk.test.whitebox; public class WhiteBox {}',
  'test/lib/jdk/test/lib/helpers/ClassFileInstaller.java': `package jdk.test.lib.helpers; public class ClassFileInstaller { ${main} }`,
};

export const checkout = checkoutWith(files);
export const editor = editing(javaLanguage, checkout, 'test/jdk/a/A.java');

export const inMain = (code: string, before = '') =>
  `${before}public class A {\n  public static void main(String[] args) {\n    ${code}\n  }\n}\n`;

export const labels = (marked: string) =>
  editor
    .completions(marked)
    .filter(({ kind }) => kind !== 'keyword')
    .map(({ label }) => label);

/** Gives the text after a completion is chosen, with all its further edits. */
export function choose(marked: string, label: string) {
  const chosen = editor.completions(marked).find((each) => each.label === label);
  const edits = [{ span: chosen.span, text: chosen.text ?? label }, ...(chosen.furtherEdits?.() ?? [])];
  return applyEdits(marked.replace('‸', ''), edits);
}
