import fs from 'node:fs';

const tests = `#include <csignal>
#include <cstdlib>
#include "unittest.hpp"

static volatile int handled;

TEST(Signals, handles_its_own) {
  std::signal(SIGSEGV, [](int) { handled = handled + 1; });
  std::raise(SIGSEGV);
  EXPECT_EQ(1, handled);
}

TEST(Signals, exits) {
  std::_Exit(3);
}

TEST_OTHER_VM(Signals, forked) {
  int answer = 42;
  EXPECT_EQ(42, answer);
}
`;

/** The null checks of compiled and interpreted code are SIGSEGVs. */
const nulls = `/* @test
 * @run main/othervm -Dround=first Nulls
 * @run main/othervm -Dround=second Nulls
 */
import java.nio.file.*;

public class Nulls {
    public static void main(String[] args) throws Exception {
        int[] none = null;
        try {
            System.out.println(none.length);
        } catch (NullPointerException expected) {
            Files.writeString(Path.of(System.getProperty("test.src"), "round.txt"), System.getProperty("round"));
        }
    }
}
`;

export default function ({ sample }) {
  fs.writeFileSync(`${sample}/test/hotspot/gtest/test_signals.cpp`, tests);
  fs.writeFileSync(`${sample}/test/hotspot/jtreg/runtime/Nulls.java`, nulls);
  return {};
}
