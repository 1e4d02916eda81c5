// Tests that crash a real JVM, for a built checkout.

export const crashingTest = `/*
 * @test
 * @modules java.base/jdk.internal.misc
 * @run main/othervm -XX:-CreateCoredumpOnCrash Pokes
 */
import jdk.internal.misc.Unsafe;

public class Pokes {
    public static void main(String[] args) {
        System.out.println("about to poke");
        poke(8);
    }

    static void poke(long address) {
        Unsafe unsafe = Unsafe.getUnsafe();
        unsafe.putInt(address, 1);
        System.out.println("not reached");
    }
}
`;

export const gtestsOfEachKind = `#include "precompiled.hpp"
#include "utilities/debug.hpp"
#include "utilities/growableArray.hpp"
#include "unittest.hpp"

static int* volatile nowhere = nullptr;

TEST(Lens, plain) { EXPECT_EQ(1, 1); }
TEST_VM(Lens, differs) { EXPECT_EQ(1, 2); }
TEST_VM(Lens, segfaults) {
  *nowhere = 1;
}
TEST_VM(Lens, asserts) {
  GrowableArrayCHeap<int, mtTest> empty;
  EXPECT_EQ(0, empty.at(3));
}
TEST_OTHER_VM(Lens, child_segfaults) {
  *nowhere = 1;
}
TEST_OTHER_VM(Lens, child) { EXPECT_EQ(1, 1); }
TEST_VM_ASSERT(Lens, expected) { assert(nowhere != nullptr, "on purpose"); }
TEST_VM_ASSERT_MSG(Lens, worded, ".*on purpose") { assert(nowhere != nullptr, "on purpose"); }
TEST_VM_FATAL_ERROR_MSG(Lens, fatal, ".*on purpose") { fatal("on purpose"); }

class LensFixture : public ::testing::Test {};
TEST_F(LensFixture, plain) { SUCCEED(); }
TEST_VM_F(LensFixture, started) { SUCCEED(); }

class LensValues : public ::testing::TestWithParam<int> {};
TEST_P(LensValues, small) { EXPECT_LT(GetParam(), 3); }
INSTANTIATE_TEST_SUITE_P(Some, LensValues, ::testing::Values(1, 5));

template <typename T> class LensTypes : public ::testing::Test {};
typedef ::testing::Types<char, int> Widths;
TYPED_TEST_SUITE(LensTypes, Widths);
TYPED_TEST(LensTypes, sized) { EXPECT_GT(sizeof(TypeParam), 0u); }
`;
