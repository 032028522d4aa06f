# `make` builds build/fbline, build/libfbline.so and build/libfbline.a; `make test` tests them.
BUILD ?= build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
PYTHON ?= python3

ifeq ($(MAKELEVEL),0)
MAKEFLAGS += -j$(shell nproc)
endif

# WERROR=1 makes warnings fatal. SANITIZE=address,undefined or SANITIZE=thread wants its own BUILD.
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla \
	$(if $(WERROR),-Werror)
SANITIZERS := $(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all)

PROJECT_CPPFLAGS := -Iinclude -Isrc -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	$(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags libdrm zlib libpng))
PROJECT_CFLAGS := -std=c11 -ffp-contract=off -fvisibility=hidden -fPIC -pthread $(SANITIZERS)
LIB_LIBS := $(shell $(PKG_CONFIG) --libs libdrm zlib) -pthread
CLI_LIBS := $(shell $(PKG_CONFIG) --libs libpng) $(LIB_LIBS) -lm

COMPILE = $(CC) $(PROJECT_CPPFLAGS) $(CPPFLAGS) $(PROJECT_CFLAGS) $(CFLAGS) -MMD -MP
LINK = $(CC) $(SANITIZERS) $(CFLAGS) $(LDFLAGS)

sources = $(sort $(foreach dir,$(1),$(wildcard $(dir)/*.c $(dir)/*/*.c)))
objects = $(patsubst %.c,$(BUILD)/%.o,$(call sources,$(1)))
LIB_OBJECTS := $(call objects,src/raster src/pixel src/kernel src/canvas src/display)
CLI_OBJECTS := $(call objects,src/input src/chart src/cli)

.PHONY: all clean
.DELETE_ON_ERROR:
all: $(BUILD)/fbline $(BUILD)/libfbline.so $(BUILD)/libfbline.a

$(BUILD)/src/%.o: src/%.c
	@mkdir -p $(@D)
	$(COMPILE) $(WARNINGS) -c $< -o $@

$(BUILD)/libfbline.a: $(LIB_OBJECTS)
	rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/libfbline.so: $(LIB_OBJECTS)
	$(LINK) -shared $^ $(LIB_LIBS) -o $@

# The command holds its own copy of the library, since a few subcommands reach past the ABI.
$(BUILD)/fbline: $(CLI_OBJECTS) $(BUILD)/libfbline.a
	$(LINK) $^ $(CLI_LIBS) -o $@

clean:
	rm -rf $(BUILD)

include $(sort $(wildcard make/*.mk))
-include $(LIB_OBJECTS:.o=.d) $(CLI_OBJECTS:.o=.d)
