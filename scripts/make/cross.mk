# `make test-cross` runs the tests under qemu-user on other CPUs; `make test-arm64` on one.
CROSS_TESTS := test-arm64 test-armhf test-s390x
SYSROOTS := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/fbline

test-arm64: ARCH := arm64
test-armhf armhf-guest: ARCH := armhf
test-s390x: ARCH := s390x
TRIPLET_arm64 := aarch64-linux-gnu
TRIPLET_armhf := arm-linux-gnueabihf
TRIPLET_s390x := s390x-linux-gnu

TRIPLET = $(TRIPLET_$(ARCH))
SYSROOT = $(SYSROOTS)/sysroot-$(ARCH)
LIBRARIES = $(SYSROOT)/usr/lib/$(TRIPLET):$(SYSROOT)/lib/$(TRIPLET)
EMULATOR = qemu-$(firstword $(subst -, ,$(TRIPLET)))
CROSS_MAKE = PKG_CONFIG_SYSROOT_DIR=$(SYSROOT) PKG_CONFIG_PATH= \
	PKG_CONFIG_LIBDIR=$(SYSROOT)/usr/lib/$(TRIPLET)/pkgconfig \
	$(MAKE) --no-print-directory BUILD=$(BUILD)/$(ARCH) CC=$(TRIPLET)-gcc AR=$(TRIPLET)-ar \
		CPPFLAGS='-isystem $(SYSROOT)/usr/include' LDFLAGS=-Wl,-rpath-link,$(LIBRARIES)

$(SYSROOTS)/sysroot-%:
	scripts/sysroot $* $@

.PHONY: test-cross $(CROSS_TESTS) armhf-guest
test-cross: $(CROSS_TESTS)

$(CROSS_TESTS): test-%: | $(SYSROOTS)/sysroot-%
	+TEST_WRAPPER='$(EMULATOR) -L /usr/$(TRIPLET) -E LD_LIBRARY_PATH=/usr/$(TRIPLET)/lib:$(LIBRARIES)' \
	$(CROSS_MAKE) test

# What tests/vm/test_arm.py runs.
armhf-guest: | $(SYSROOTS)/sysroot-armhf
	+$(CROSS_MAKE) CFLAGS=-O2 static $(BUILD)/armhf/static/probe

# What `scripts/compare arm` runs: a program for each ARM, and QEMU's plugin for this CPU.
COUNTS := count-arm64 count-armhf
COUNTER := $(BUILD)/tests/compare/arm
count-arm64: ARCH := arm64
count-armhf: ARCH := armhf

$(COUNTER)/plugin.so: tests/compare/arm/plugin.c tests/compare/arm/counter.h
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(WARNINGS) -shared -fPIC $< -o $@

$(COUNTER)/count: tests/compare/arm/count.c tests/compare/textbook.c tests/compare/workloads.c \
	$(addprefix src/cli/bench/,workload.c strokes.c) $(BUILD)/libfbline.a
	@mkdir -p $(@D)
	$(CC) $(PROJECT_CPPFLAGS) $(CPPFLAGS) $(PROJECT_CFLAGS) $(CFLAGS) -O3 $(WARNINGS) -static $^ \
		$(LIB_LIBS) -lm -o $@

.PHONY: $(COUNTS)
$(COUNTS): count-%: $(COUNTER)/plugin.so | $(SYSROOTS)/sysroot-%
	+$(CROSS_MAKE) $(BUILD)/$*/tests/compare/arm/count >&2
	$(EMULATOR) -plugin $< $(BUILD)/$*/tests/compare/arm/count "$$ROWS"
