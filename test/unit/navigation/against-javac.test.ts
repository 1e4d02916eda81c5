import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { findCheckout } from '../../../server/src/checkout/find';
import { UserError } from '../../../server/src/core/errors';
import { listZip, readEntry } from '../../../server/src/core/zip';
import { writeOutline } from '../../../server/src/java/compiled/class-outline';
import { testsBelow } from '../../../server/src/jtreg/finder/list';
import { javaLanguage } from '../../../server/src/navigation/language';
import { askJavac, compareWithJavac } from '../../support/javac-names';
import { editing } from '../../support/language';
import { seeded } from '../../support/property';
import { copySampleJdk, javaHome, jtregHome, writeTree } from '../../support/tree';

const tangled = `/* @test @library /test/lib */
import static java.util.stream.Collectors.*;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;
import org.testng.Assert;

public class Tangled<T extends Comparable<T>> extends ArrayList<T> {
    enum Size { SMALL, LARGE { int grams() { return 2; } }; int grams() { return 1; } }
    record Box<V>(V content, Size size) { Box { Objects.requireNonNull(content); } }
    static class Base { int n; void pick(Object o) {} void pick(long l) {} void pick(Integer... all) {} Base() {} Base(int n) { this(); } }
    static class Sub extends Base { String n; void pick(CharSequence s) {} void pick(String s) {} Sub() { super(1); } }
    class Inner { T first() { return get(0); } }
    static void run(Runnable r) {}
    static <R> R run(Supplier<R> s) { return s.get(); }
    static final int[] TABLE;
    static { int length = 2; TABLE = new int[length]; }

    @SuppressWarnings(value = "all")
    void all(Map<String, ? extends List<Box<String>>> byName, Sub sub, Object any) throws Exception {
        sub.pick(1); sub.pick("a"); sub.pick(new StringBuilder()); sub.pick(1.0); sub.pick(); sub.pick('a' + 1);
        sub.pick(any == null ? "a" : new StringBuffer());
        sub.n.length(); System.out.println(((Base) sub).n);
        for (var entry : byName.entrySet()) entry.getValue().get(0).content().toUpperCase(Locale.ROOT);
        byName.values().stream().flatMap(List::stream).map(Box::size).filter(s -> s.grams() > 0)
            .collect(groupingBy(s -> s.name(), mapping(Size::grams, toList()))).get("a").get(0).intValue();
        List<String> names = new ArrayList<>(List.of("a", "b"));
        names.sort(Comparator.comparing(name -> name.length()));
        IntStream.range(0, 2).mapToObj(Integer::toHexString).forEach(System.out::println);
        run(() -> "a").isEmpty(); run(() -> { names.clear(); });
        if (!(any instanceof Number number) || number.intValue() > 0) return;
        number.longValue();
        switch (new Box<>("a", Size.valueOf("SMALL")).size()) { case SMALL -> names.add(""); default -> {} }
        class Local { <U extends Number> U same(U u) { return names.isEmpty() ? u : null; } }
        new Local().same(1).byteValue();
        new Base(2) { int own; void pick(long l) { own = n; super.pick(l); } }.pick(3);
        try (var lines = new Scanner("")) { lines.next(); } catch (IllegalStateException | NoSuchElementException e) { e.getCause(); }
        this.new Inner().first().compareTo(Tangled.this.get(TABLE.length));
        Assert.assertEquals(1L, 2L); Assert.assertEquals(names, names, "lists");
    }
}`;

const checkout = findCheckout(writeTree({ 'test/jdk/Tangled.java': tangled }, copySampleJdk()));

test('each name of the sample has the declaration that javac finds', async () => {
  const files = checkout.testRoots.flatMap((root) =>
    [...testsBelow(checkout, root)].map(({ document }) => document.path),
  );
  const dump = askJavac(
    checkout,
    [...new Set(files)].filter((file) => file.endsWith('.java')),
    javaHome(),
  );
  assert.match(dump, /^file\t.*Tangled/m);
  const { same, missing, other } = await compareWithJavac(checkout, dump);
  assert.deepEqual({ missing, other }, { missing: [], other: [] });
  assert.ok(same > 250, `${same}`);
});

test("a member of JUnit opens in a read-only outline of jtreg's jar", async () => {
  await javaLanguage.prepare();
  const { context, cursor } = editing(javaLanguage, checkout, 'test/jdk/A.java').open(
    'import static org.junit.jupiter.api.Assertions.*; class A { void m() { assertEq‸uals(1L, 2L); } }',
  );
  const [{ path: file, position }] = javaLanguage.definitions(context, cursor);
  assert.match(
    fs.readFileSync(file, 'utf8').split('\n')[position.line],
    /public static void assertEquals\(long \w+, long \w+\)/,
  );
  assert.equal(fs.statSync(file).mode & 0o222, 0);
});

test('a damaged class file gives an outline or a clear error', () => {
  const jar = fs.readFileSync(`${jtregHome}/lib/testng.jar`);
  const sound = readEntry(
    jar,
    listZip(jar).find(({ name }) => name === 'org/testng/Assert.class'),
    (bytes) => bytes,
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(sound.length - 1), fc.nat(255)), { maxLength: 20 }), (changes) => {
      const bytes = Buffer.from(sound);
      for (const [at, byte] of changes) bytes[at] = byte;
      try {
        assert.match(
          writeOutline('org/testng/Assert', (name) => (name.includes('$') ? undefined : bytes)),
          /^package org.testng;/,
        );
      } catch (error) {
        assert.ok(error instanceof UserError, error.stack);
      }
    }),
    seeded(),
  );
});
