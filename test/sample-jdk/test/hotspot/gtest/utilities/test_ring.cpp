#include <cstdio>

#include "utilities/ring.hpp"
#include "unittest.hpp"

static Ring ring_of(int count) {
  Ring ring;
  for (int value = 1; value <= count; value++) {
    ring.add(value);
  }
  return ring;
}

TEST(Ring, wraps) {
  Ring ring = ring_of(5);
  EXPECT_EQ(2, ring.oldest());
}

TEST_VM(Ring, wraps_twice) {
  Ring ring = ring_of(9);
  EXPECT_EQ(6, ring.oldest());
}

// Fails on purpose.
TEST(Ring, grows) {
  Ring ring = ring_of(5);
  EXPECT_EQ(5, ring.size());
}

TEST(Ring, large_pages) {
  GTEST_SKIP() << "no large pages here";
}

TEST(Ring, DISABLED_shrinks) {
  FAIL();
}

TEST_OTHER_VM(Ring, starts_empty) {
  EXPECT_EQ(0, Ring().size());
}

#ifdef ASSERT
TEST_VM_ASSERT(Ring, checks_bounds) {
  std::fprintf(stderr, "assert failed: out of bounds");
  std::exit(1);
}
#endif

#ifdef _WINDOWS
TEST(Ring, on_windows) {
  EXPECT_EQ(1, ring_of(1).size());
}
#endif

class FullRing : public ::testing::Test {
 protected:
  Ring _ring = ring_of(Ring::capacity);
};

TEST_VM_F(FullRing, keeps_all) {
  EXPECT_EQ(1, _ring.oldest());
}

#define SIZE_TEST(count)                      \
  TEST(RingSize, after_##count) {             \
    EXPECT_EQ(count, ring_of(count).size());  \
  }

SIZE_TEST(1)
SIZE_TEST(3)
