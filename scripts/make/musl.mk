# `make test-musl` builds against musl and runs the quick tests. musl's ioctl() takes its
# request as an int, so -Wconversion would warn of the kernel's own constants.
MUSL_SYSROOT = $(SYSROOTS)/musl

$(MUSL_SYSROOT):
	scripts/musl-sysroot $@

.PHONY: test-musl
test-musl: | $(MUSL_SYSROOT)
	PKG_CONFIG_PATH= PKG_CONFIG_LIBDIR=$(MUSL_SYSROOT)/lib/pkgconfig \
	$(MAKE) --no-print-directory all test BUILD=$(BUILD)/musl CC=musl-gcc \
		WARNINGS='$(filter-out -Wconversion,$(WARNINGS))'
