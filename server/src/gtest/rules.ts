import { reporter } from '../core/finding';
import type { RuleTable } from '../core/rule';

export const gtestRules = {
  'gtest/needs-vm': {
    severity: 'warning',
    summary: 'A `TEST` or `TEST_F` uses what only a thread of a running JVM has.',
    why: 'It crashes when it runs alone, and passes only after another test has started the JVM.',
    hasFix: true,
    example: {
      file: 'test/hotspot/gtest/test_demo.cpp',
      bad: 'TEST(Demo, allocates) {\n  ResourceMark mark;\n}\n',
      good: 'TEST_VM(Demo, allocates) {\n  ResourceMark mark;\n}\n',
    },
  },
  'gtest/mixed-fixture': {
    severity: 'error',
    summary: 'One suite has tests with a fixture and tests without.',
    why: 'googletest fails those that differ from the first, when it runs them.',
    hasFix: true,
    example: {
      file: 'test/hotspot/gtest/test_demo.cpp',
      bad: 'class Demo : public ::testing::Test {};\n\nTEST_F(Demo, first) {}\nTEST(Demo, second) {}\n',
      good: 'class Demo : public ::testing::Test {};\n\nTEST_F(Demo, first) {}\nTEST_F(Demo, second) {}\n',
    },
  },
} as const satisfies RuleTable;

export const report = reporter(gtestRules);
