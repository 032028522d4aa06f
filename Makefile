# `make` builds build/fbline, build/libfbline.so and build/libfbline.a; `make test` tests them.
# docs/install.md lists the other targets and the variables.

# Not from the environment, where other tools set that name: `make clean` removes this folder.
BUILD := build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
PYTHON ?= python3

VERSION := $(shell sed -n 's/.*FBL_VERSION "\(.*\)"/\1/p' include/fbline/types.h)
SONAME := libfbline.so.$(firstword $(subst ., ,$(VERSION)))

# Every CPU builds, except in `make clean all`, whose two halves would race.
ifneq ($(filter clean,$(MAKECMDGOALS)),)
.NOTPARALLEL:
else ifeq ($(MAKELEVEL),0)
MAKEFLAGS += -j$(shell nproc)
endif

PACKAGES := libdrm >= 2.4.114, zlib, libpng
ifneq ($(filter-out clean dist uninstall,$(or $(MAKECMDGOALS),all)),)
ifneq ($(shell $(PKG_CONFIG) --print-errors --exists '$(PACKAGES)' && echo found),found)
$(error fbline needs pkg-config, $(PACKAGES). On Debian, run scripts/packages build)
endif
endif
package_flags = $(shell $(PKG_CONFIG) --silence-errors $(1))

# WERROR=1 makes warnings fatal. SANITIZE=address,undefined or SANITIZE=thread wants its own BUILD.
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla \
	$(if $(WERROR),-Werror)
SANITIZERS := $(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all)
# A sanitizer's checks hide values' ranges from gcc, which then warns of sound conversions.
WARNINGS += $(if $(SANITIZE),-Wno-conversion)

PROJECT_CPPFLAGS := -Iinclude -Isrc -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	$(patsubst -I%,-isystem %,$(call package_flags,--cflags libdrm zlib libpng))
PROJECT_CFLAGS := -std=c11 -ffp-contract=off -fvisibility=hidden -fPIC -pthread $(SANITIZERS)
LIB_LIBS := $(call package_flags,--libs libdrm zlib) -pthread
CLI_LIBS := $(call package_flags,--libs libpng) $(LIB_LIBS) -lm

COMPILE = $(CC) $(PROJECT_CPPFLAGS) $(CPPFLAGS) $(PROJECT_CFLAGS) $(CFLAGS) -MMD -MP
LINK = $(CC) $(SANITIZERS) $(CFLAGS) $(LDFLAGS)

sources = $(sort $(foreach dir,$(1),$(wildcard $(dir)/*.c $(dir)/*/*.c $(dir)/*/*/*.c)))
objects = $(patsubst %.c,$(BUILD)/%.o,$(call sources,$(1)))
LIB_OBJECTS := $(call objects,src/util src/lib)
CLI_OBJECTS := $(call objects,src/cli)

.PHONY: all static clean
.DELETE_ON_ERROR:
all: $(BUILD)/fbline $(BUILD)/libfbline.so $(BUILD)/libfbline.a
static: $(BUILD)/static/fbline

$(BUILD)/src/%.o: src/%.c
	@mkdir -p $(@D)
	$(COMPILE) $(CPU_FLAGS) $(WARNINGS) -c $< -o $@

$(BUILD)/src/lib/kernel/arch/neon.o: CPU_FLAGS = \
	$(shell $(CC) $(CFLAGS) -E -P -x c scripts/make/neon-flags.in)

$(BUILD)/libfbline.a: $(LIB_OBJECTS)
	rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/libfbline.so: $(LIB_OBJECTS) src/lib/libfbline.map
	$(LINK) -shared -Wl,-soname,$(SONAME),--version-script=src/lib/libfbline.map \
		$(LIB_OBJECTS) $(LIB_LIBS) -o $@
	ln -sf libfbline.so $(BUILD)/$(SONAME)

# The command holds its own copy of the library, since a few subcommands reach past the ABI.
$(BUILD)/fbline: $(CLI_OBJECTS) $(BUILD)/libfbline.a
	$(LINK) $^ $(CLI_LIBS) -o $@

$(BUILD)/static/fbline: $(CLI_OBJECTS) $(BUILD)/libfbline.a
	@mkdir -p $(@D)
	$(LINK) -static $^ $(call package_flags,--static --libs libpng libdrm zlib) -pthread -lm -o $@

clean:
	rm -rf $(BUILD)

include $(sort $(wildcard scripts/make/*.mk))
-include $(LIB_OBJECTS:.o=.d) $(CLI_OBJECTS:.o=.d)
