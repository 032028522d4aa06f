# Installing, and the manual pages.
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
INSTALL ?= install
LDCONFIG ?= ldconfig

# Some shells pass PREFIX=~/.local on as it is, which would make a folder named ~.
ifneq ($(filter install install-lib uninstall,$(MAKECMDGOALS)),)
ifneq ($(filter-out /%,$(firstword $(PREFIX))),)
$(error PREFIX must be an absolute path, not $(PREFIX))
endif
endif

HEADERS := $(sort $(wildcard include/fbline/*.h))
MANUAL := README.md CHANGELOG.md LICENSE $(wildcard docs/*.md docs/images/* examples/*.* examples/*/*.* examples/ctest/pictures/*)
CALLS = $(shell sed -n 's/^\t\(fbl_.*\);/\1/p' src/lib/libfbline.map)

bin = "$(DESTDIR)$(BINDIR)"
lib = "$(DESTDIR)$(LIBDIR)"
cmake = $(lib)/cmake/fbline
include = "$(DESTDIR)$(INCLUDEDIR)"/fbline
man = "$(DESTDIR)$(MANDIR)"
doc = "$(DESTDIR)$(DATADIR)"/doc/fbline
completions = "$(DESTDIR)$(DATADIR)"/bash-completion/completions
refresh_loader = $(if $(DESTDIR),,[ "$$(id -u)" != 0 ] || $(LDCONFIG) || true)

$(BUILD)/libfbline.3: docs/man/libfbline.3.in docs/man/headers.awk $(HEADERS)
	@mkdir -p $(@D)
	awk -f docs/man/headers.awk $(filter-out %/fbline.h,$(HEADERS)) $< >$@

all: $(BUILD)/libfbline.3

.PHONY: install install-lib uninstall manual
install: install-lib all
	$(call make_folders,$(bin) $(man)/man1 $(man)/man3 $(man)/man5 $(completions))
	$(INSTALL) -m 755 $(BUILD)/fbline $(bin)
	$(INSTALL) -m 644 docs/man/fbline.1 $(man)/man1
	$(INSTALL) -m 644 docs/man/fbline-scene.5 $(man)/man5
	$(INSTALL) -m 644 $(BUILD)/libfbline.3 $(man)/man3
	@for call in $(CALLS); do ln -sf libfbline.3 $(man)/man3/$$call.3 || exit; done
	$(INSTALL) -m 644 scripts/packaging/completion.bash $(completions)/fbline
	@for file in $(MANUAL); do $(INSTALL) -D -m 644 $$file $(doc)/$$file || exit; done

install-lib: lib
	$(call make_folders,$(lib)/pkgconfig $(cmake) $(include))
	$(INSTALL) -m 644 $(BUILD)/libfbline.a $(lib)
	$(INSTALL) -m 644 $(BUILD)/libfbline.so $(lib)/libfbline.so.$(VERSION)
	ln -sf libfbline.so.$(VERSION) $(lib)/$(SONAME)
	ln -sf $(SONAME) $(lib)/libfbline.so
	$(INSTALL) -m 644 $(HEADERS) $(include)
	$(call fill_in,fbline.pc,$(lib)/pkgconfig,for_pkg_config)
	$(call fill_in,fbline-config.cmake,$(cmake),for_cmake)
	$(call fill_in,fbline-config-version.cmake,$(cmake),for_cmake)
	$(refresh_loader)

make_folders = umask 022 && mkdir -p $(1)

# fill_in FILE,FOLDER,FUNCTION installs a template. The function spells each path for it.
fill_in = sed -e 's|@VERSION@|$(VERSION)|' -e 's|@SONAME@|$(SONAME)|' \
	-e 's|@LIBRARIES@|$(call with,DRM,-ldrm )-lz -pthread -lm|' \
	$(foreach name,PREFIX BINDIR LIBDIR INCLUDEDIR,-e 's|@$(name)@|$(call $(3),$($(name)))|') \
	scripts/packaging/$(1).in >$(2)/$(1) && chmod 644 $(2)/$(1)

# Spaces are escaped, and a folder below the prefix moves with it.
for_pkg_config = $(subst $(space),\\ ,$(subst ^,,$(subst ^$(PREFIX)/,$${prefix}/,^$(1))))
# Relative to the file itself, so that it also works in a sysroot.
for_cmake = $(shell realpath -ms --relative-to='$(LIBDIR)/cmake/fbline' '$(1)')

uninstall:
	rm -f $(bin)/fbline $(lib)/pkgconfig/fbline.pc $(completions)/fbline \
		$(addprefix $(lib)/,libfbline.a libfbline.so $(SONAME) libfbline.so.$(VERSION)) \
		$(man)/man1/fbline.1 $(man)/man3/libfbline.3 $(man)/man5/fbline-scene.5
	@for call in $(CALLS); do rm -f $(man)/man3/$$call.3 || exit; done
	rm -rf $(include) $(cmake) $(doc)
	$(refresh_loader)

# fbline(1) is kept in the source, since a cross-compiled command cannot be asked for its --help.
$(BUILD)/fbline.1: $(BUILD)/fbline docs/man/help.awk docs/man/fbline.1
	awk -v fbline=$< -f docs/man/help.awk docs/man/fbline.1 >$@

manual: $(BUILD)/fbline.1
	cp $< docs/man/fbline.1
