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

found = $(shell $(PKG_CONFIG) --exists '$(1)' && echo 1)
require = $(if $(call found,$(1)),,$(error $(2) needs pkg-config and $(1); see docs/install.md))
package_flags = $(foreach package,$(2),$(shell $(PKG_CONFIG) --silence-errors $(1) $(package)))

# Each is 1 or 0, and if 1 is defined in the source. The last three default to what is installed.
WITH_DRM ?= 1
WITH_JANSSON ?= $(call found,jansson)
WITH_FREETYPE ?= $(call found,freetype2)
WITH_CHAFA ?= $(call found,chafa >= 1.8)
ifneq ($(filter-out 0 1,$(WITH_DRM) $(WITH_JANSSON) $(WITH_FREETYPE) $(WITH_CHAFA)),)
$(error WITH_DRM, WITH_JANSSON, WITH_FREETYPE and WITH_CHAFA must each be 0 or 1)
endif
FEATURES := $(strip $(foreach name,DRM JANSSON FREETYPE CHAFA,$(if $(filter 1,$(WITH_$(name))),$(name))))
with = $(if $(filter $(1),$(FEATURES)),$(2))

LIB_PACKAGES := $(call with,DRM,libdrm) zlib
CLI_PACKAGES := libpng $(call with,JANSSON,jansson) $(call with,FREETYPE,freetype2) \
	$(call with,CHAFA,chafa)

# WERROR=1 makes warnings fatal. SANITIZE=address,undefined or SANITIZE=thread wants its own BUILD.
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla \
	$(if $(WERROR),-Werror)
SANITIZERS := $(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all)
# A sanitizer's checks hide values' ranges from gcc, which then warns of sound conversions.
WARNINGS += $(if $(SANITIZE),-Wno-conversion)

PROJECT_CPPFLAGS := -Iinclude -Isrc -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	$(FEATURES:%=-DWITH_%) \
	$(patsubst -I%,-isystem %,$(call package_flags,--cflags,$(LIB_PACKAGES) $(CLI_PACKAGES)))
PROJECT_CFLAGS := -std=c11 -ffp-contract=off -fno-math-errno -fvisibility=hidden -fPIC -pthread $(SANITIZERS)
LIB_LIBS := $(call package_flags,--libs,$(LIB_PACKAGES)) -pthread -lm
CLI_LIBS := $(call package_flags,--libs,$(CLI_PACKAGES)) $(LIB_LIBS)

COMPILE = $(CC) $(PROJECT_CPPFLAGS) $(CPPFLAGS) $(PROJECT_CFLAGS) $(CFLAGS) -MMD -MP
LINK = $(CC) $(SANITIZERS) $(CFLAGS) $(LDFLAGS)

sources = $(sort $(foreach dir,$(1),$(wildcard $(dir)/*.c $(dir)/*/*.c $(dir)/*/*/*.c)))
objects = $(patsubst %.c,$(BUILD)/%.o,$(call sources,$(1)))
LIB_OBJECTS := $(filter-out $(call objects,src/lib/display/drm),$(call objects,src/util src/lib)) \
	$(call with,DRM,$(call objects,src/lib/display/drm))
CLI_OBJECTS := $(call objects,src/cli)

.PHONY: all lib static clean lib-packages cli-packages
.DELETE_ON_ERROR:
all: $(BUILD)/fbline lib
lib: $(BUILD)/libfbline.so $(BUILD)/libfbline.a
static: $(BUILD)/static/fbline

$(LIB_OBJECTS): | lib-packages
lib-packages:
	$(call require,zlib,the library)
	$(if $(call with,DRM,1),$(call require,libdrm >= 2.4.114,the library without WITH_DRM=0))

$(CLI_OBJECTS): | cli-packages
cli-packages:
	$(foreach package,$(CLI_PACKAGES),$(call require,$(package),the command))

# This file's name lists the features, so a change of them rebuilds everything.
space := $(subst ,, )
FEATURES_STAMP := $(BUILD)/generated/with-$(subst $(space),-,$(FEATURES))
$(LIB_OBJECTS) $(CLI_OBJECTS): $(FEATURES_STAMP)
$(FEATURES_STAMP):
	@mkdir -p $(@D) && rm -f $(@D)/with-* && touch $@

$(BUILD)/src/%.o: src/%.c
	@mkdir -p $(@D)
	$(COMPILE) $(CPU_FLAGS) $(WARNINGS) -c $< -o $@

$(BUILD)/src/lib/kernel/arch/neon%o: CPU_FLAGS = \
	$(shell $(CC) $(CFLAGS) -E -P -x c scripts/make/neon-flags.in)

# Geometry stores x and y one by one. A vector load of both would stall until they reach the cache.
$(BUILD)/src/lib/raster/%.o: CPU_FLAGS = -fno-tree-slp-vectorize

# `fbline bench` states the flags, less those that name a folder.
STATED_FLAGS = $(filter-out --sysroot% -ffile-prefix-map=% -fdebug-prefix-map=% -fmacro-prefix-map=% \
	-I%,$(filter -%,$(CC) $(CFLAGS) $(SANITIZERS)))
$(BUILD)/src/cli/bench/machine.o: PROJECT_CPPFLAGS += \
	-DBUILD_FLAGS='"$(subst \,,$(subst ",,$(subst ',,$(STATED_FLAGS))))"'

# The benchmark's control must be the same in every build, or it would hide a build's slowness.
$(BUILD)/src/cli/bench/textbook.o: override CFLAGS += -O2 -fno-lto -falign-functions=64

$(BUILD)/libfbline.a: $(LIB_OBJECTS)
	rm -f $@
	$(AR) rcs $@ $^

# clang leaves a sanitizer's symbols for the program to define. nodelete keeps the signal handlers
# and their stack in memory after dlclose().
$(BUILD)/libfbline.so: $(LIB_OBJECTS) src/lib/libfbline.map
	$(LINK) -shared -Wl,-z,nodelete,-soname,$(SONAME),--version-script=src/lib/libfbline.map \
		$(if $(SANITIZE),,-Xlinker --no-undefined) $(LIB_OBJECTS) $(LIB_LIBS) -o $@
	ln -sf libfbline.so $(BUILD)/$(SONAME)

# The command holds its own copy of the library, since a few subcommands reach past the ABI.
$(BUILD)/fbline: $(CLI_OBJECTS) $(BUILD)/libfbline.a
	$(LINK) $^ $(CLI_LIBS) -o $@

# The static command is for an initramfs, so it has Chafa and GLib only if WITH_CHAFA=1 is given.
# No file's time shows a change of that, so each answer has a stamp.
STATIC_OMITS := $(if $(filter file,$(origin WITH_CHAFA)),chafa)
STATIC_STAMP := $(BUILD)/static/without-$(STATIC_OMITS)
$(STATIC_STAMP):
	@mkdir -p $(@D) && rm -f $(@D)/without-* && touch $@

$(BUILD)/static/terminal_picture.o: src/cli/common/terminal_picture.c $(FEATURES_STAMP) $(STATIC_STAMP)
	$(COMPILE) $(if $(STATIC_OMITS),-UWITH_CHAFA) $(WARNINGS) -c $< -o $@

$(BUILD)/static/fbline: $(filter-out %/terminal_picture.o,$(CLI_OBJECTS)) \
		$(BUILD)/static/terminal_picture.o $(BUILD)/libfbline.a
	$(LINK) -static $^ $(call package_flags,--static --libs, \
		$(filter-out $(STATIC_OMITS),$(CLI_PACKAGES)) $(LIB_PACKAGES)) -pthread -lm -o $@

clean:
	rm -rf $(BUILD)

include $(sort $(wildcard scripts/make/*.mk))
-include $(LIB_OBJECTS:.o=.d) $(CLI_OBJECTS:.o=.d) $(BUILD)/static/terminal_picture.d
