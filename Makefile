# Builds the firmware's core for this computer: the simulator's library, and the core's own tests.

CORE := $(wildcard firmware/pixelwire/src/core/*.cpp)
CORE_TESTS := $(wildcard tests/firmware/core/*.cpp)
FLAGS := -std=c++17 -Wall -Wextra -Wconversion -Wshadow -Werror -MMD -MP -Ifirmware/pixelwire/src
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all

.PHONY: all simulator
all: simulator build/core_tests
simulator: build/libpixelwire.so

build/libpixelwire.so: $(patsubst %.cpp,build/shared/%.o,$(CORE) firmware/simulator/native.cpp)
	$(CXX) -shared $^ $(LDFLAGS) -lmbedcrypto -o $@

build/core_tests: $(patsubst %.cpp,build/sanitized/%.o,$(CORE) $(CORE_TESTS))
	$(CXX) $(SANITIZE) $^ $(LDFLAGS) -lmbedcrypto -o $@

build/shared/%.o: %.cpp Makefile
	@mkdir -p $(@D)
	$(CXX) $(CPPFLAGS) $(FLAGS) -O2 -fPIC -fno-exceptions -fno-rtti -c $< -o $@

build/sanitized/%.o: %.cpp Makefile
	@mkdir -p $(@D)
	$(CXX) $(CPPFLAGS) $(FLAGS) $(SANITIZE) -g -c $< -o $@

-include $(shell find build -name '*.d' 2>/dev/null)
