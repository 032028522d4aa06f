# `make test-cross` runs the tests under qemu-user on other CPUs; `make test-arm64` on one.
CROSS_TESTS := test-arm64 test-armhf test-s390x
SYSROOTS := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/fbline

test-arm64: TRIPLET := aarch64-linux-gnu
test-armhf: TRIPLET := arm-linux-gnueabihf
test-s390x: TRIPLET := s390x-linux-gnu
$(CROSS_TESTS): SYSROOT = $(SYSROOTS)/sysroot-$*
$(CROSS_TESTS): LIBRARIES = $(SYSROOT)/usr/lib/$(TRIPLET):$(SYSROOT)/lib/$(TRIPLET)
$(CROSS_TESTS): EMULATOR = qemu-$(firstword $(subst -, ,$(TRIPLET)))

$(SYSROOTS)/sysroot-%:
	scripts/sysroot $* $@

.PHONY: test-cross $(CROSS_TESTS)
test-cross: $(CROSS_TESTS)

$(CROSS_TESTS): test-%: | $(SYSROOTS)/sysroot-%
	PKG_CONFIG_SYSROOT_DIR=$(SYSROOT) PKG_CONFIG_PATH= \
	PKG_CONFIG_LIBDIR=$(SYSROOT)/usr/lib/$(TRIPLET)/pkgconfig \
	TEST_WRAPPER='$(EMULATOR) -L /usr/$(TRIPLET) -E LD_LIBRARY_PATH=/usr/$(TRIPLET)/lib:$(LIBRARIES)' \
	$(MAKE) --no-print-directory test BUILD=$(BUILD)/$* CC=$(TRIPLET)-gcc AR=$(TRIPLET)-ar \
		CPPFLAGS='-isystem $(SYSROOT)/usr/include' LDFLAGS=-Wl,-rpath-link,$(LIBRARIES)
