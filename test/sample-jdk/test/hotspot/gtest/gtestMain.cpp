#include <cstdio>
#include <cstring>

#include "unittest.hpp"

int main(int argc, char** argv) {
  ::testing::InitGoogleTest(&argc, argv);
  // Like HotSpot's launcher, this one does nothing without a JDK, not even list its tests.
  for (int i = 1; i < argc; i++) {
    if (std::strncmp(argv[i], "-jdk", 4) == 0 || std::strncmp(argv[i], "--jdk=", 6) == 0) {
      return RUN_ALL_TESTS();
    }
  }
  std::fprintf(stderr, "Name a JDK with -jdk HOME.\n");
  return 1;
}
