# Builds the firmware's core for this computer: the simulator's library, the core's own tests, and its fuzzers.

CORE := $(shell find firmware/pixelwire/src/core -name "*.cpp" | sort)
CORE_TESTS := $(shell find tests/firmware/core -name "*_test.cpp" | sort)
FLAGS := -std=c++17 -Wall -Wextra -Wconversion -Wshadow -Wrange-loop-construct -Werror -MMD -MP -Ifirmware/pixelwire/src
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all

FUZZ := tests/firmware/fuzz
FUZZ_CXX ?= clang++
FUZZ_FLAGS := $(FLAGS) -O1 -gline-tables-only -DDOCTEST_CONFIG_SUPER_FAST_ASSERTS
FUZZERS := $(patsubst $(FUZZ)/%_fuzzer.cpp,build/fuzz/%,$(wildcard $(FUZZ)/*_fuzzer.cpp))
FUZZ_SHARED := $(patsubst %.cpp,build/fuzzed/%.o,$(CORE) $(FUZZ)/entry.cpp $(FUZZ)/repeatable_crypto.cpp)

.PHONY: all simulator fuzzers
all: simulator build/core_tests
simulator: build/libpixelwire.so
fuzzers: $(FUZZERS)

build/libpixelwire.so: $(patsubst %.cpp,build/shared/%.o,$(CORE) firmware/simulator/native.cpp)
	$(CXX) -shared $^ $(LDFLAGS) -lmbedcrypto -o $@

build/core_tests: $(patsubst %.cpp,build/sanitized/%.o,$(CORE) tests/firmware/core/main.cpp) build/sanitized/core_tests.o
	$(CXX) $(SANITIZE) $^ $(LDFLAGS) -lmbedcrypto -o $@

$(FUZZERS): build/fuzz/%: $(FUZZ_SHARED) build/fuzzed/$(FUZZ)/%_fuzzer.o
	@mkdir -p $(@D)
	$(FUZZ_CXX) $(SANITIZE) -fsanitize=fuzzer $^ $(LDFLAGS) -lmbedcrypto -o $@

build/shared/%.o: %.cpp Makefile
	@mkdir -p $(@D)
	$(CXX) $(CPPFLAGS) $(FLAGS) -O2 -fPIC -fno-exceptions -fno-rtti -c $< -o $@

build/sanitized/%.o: %.cpp Makefile
	@mkdir -p $(@D)
	$(CXX) $(CPPFLAGS) $(FLAGS) $(SANITIZE) -g1 -c $< -o $@

# As one unit, which takes a fifth of the time. So two test files cannot give their helpers the same name.
build/sanitized/core_tests.o: $(CORE_TESTS) Makefile
	@mkdir -p $(@D)
	printf '#include "%s"\n' $(CORE_TESTS) >$(@:.o=.cpp)
	$(CXX) $(CPPFLAGS) $(FLAGS) $(SANITIZE) -g1 -DDOCTEST_CONFIG_SUPER_FAST_ASSERTS -iquote . -c $(@:.o=.cpp) -o $@

# Only the core is instrumented. It is linked first, so that its copies of inline functions count.
build/fuzzed/firmware/%.o: firmware/%.cpp Makefile
	@mkdir -p $(@D)
	$(FUZZ_CXX) $(CPPFLAGS) $(FUZZ_FLAGS) $(SANITIZE) -fsanitize=fuzzer-no-link -D_GLIBCXX_ASSERTIONS -c $< -o $@

build/fuzzed/tests/%.o: tests/%.cpp Makefile
	@mkdir -p $(@D)
	$(FUZZ_CXX) $(CPPFLAGS) $(FUZZ_FLAGS) -c $< -o $@

# See repeatable_crypto.h.
build/fuzzed/firmware/pixelwire/src/core/crypto.o: FUZZ_FLAGS += \
	-Dfill_random=real_fill_random -Dagree_with_new_key=real_agree_with_new_key

-include $(shell find build -name '*.d' 2>/dev/null)
