// Joins libFuzzer to a target, and to the doctest assertions that the test board makes.
#define DOCTEST_CONFIG_IMPLEMENT
#include <cstdio>
#include <cstdlib>

#include "core/crypto.h"
#include "input.h"

extern "C" int LLVMFuzzerInitialize(int*, char***) {
  static doctest::Context context;
  context.setAsDefaultForAssertsOutOfTestCases();
  context.setAssertHandler([](const doctest::AssertData& failed) {
    std::fprintf(stderr, "%s:%d: FAILED: %s, with %s\n", failed.m_file, failed.m_line, failed.m_expr,
                 failed.m_decomp.c_str());
    std::abort();
  });
  REQUIRE(pixelwire::start_crypto());
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  pixelwire::Input input({data, size});
  pixelwire::fuzz(input);
  return 0;
}
