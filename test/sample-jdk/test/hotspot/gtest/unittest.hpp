#ifndef UNITTEST_HPP
#define UNITTEST_HPP

#include <cstdlib>

#include "gtest/gtest.h"

// These give tests the same suffixes as HotSpot's macros do. No JVM is started.
#define TEST_VM(suite, name) TEST(suite, name##_vm)
#define TEST_VM_F(fixture, name) TEST_F(fixture, name##_vm)

#define TEST_IN_CHILD(suite, name, code, message)                                               \
  static void suite##_##name##_body();                                                          \
  TEST(suite, name) {                                                                           \
    EXPECT_EXIT((suite##_##name##_body(), std::exit(::testing::Test::HasFailure() ? 2 : 0)),    \
                ::testing::ExitedWithCode(code), message);                                      \
  }                                                                                             \
  static void suite##_##name##_body()

#define TEST_OTHER_VM(suite, name) TEST_IN_CHILD(suite, name##_other_vm, 0, "")

#ifdef ASSERT
#define TEST_VM_ASSERT(suite, name) TEST_IN_CHILD(suite, name##_vm_assert, 1, "assert failed")
#endif

#endif // UNITTEST_HPP
