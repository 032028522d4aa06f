# `make dist` packs the source, and `make deb` what `make install` installs.
RELEASE := fbline-$(VERSION)
DISTRIBUTED := .ci .clang-format .clang-tidy .flake8 .gitignore CHANGELOG.md LICENSE Makefile README.md \
	docs examples include scripts src tests
# With the last commit's time on every file, the same source gives the same bytes.
SOURCE_DATE_EPOCH ?= $(shell git log -1 --format=%ct 2>/dev/null || date -r Makefile +%s)

.PHONY: dist deb
dist:
	@mkdir -p $(BUILD)
	tar --create --file=$(BUILD)/$(RELEASE).tar.gz --use-compress-program='gzip -9n' \
		--sort=name --mtime=@$(SOURCE_DATE_EPOCH) --owner=0 --group=0 --numeric-owner \
		--mode=go=rX --exclude=__pycache__ --transform='s,^,$(RELEASE)/,S' $(DISTRIBUTED)

deb: all
	rm -rf $(BUILD)/deb
	$(MAKE) --no-print-directory install DESTDIR=$(BUILD)/deb/debian/fbline PREFIX=/usr \
		LIBDIR=/usr/lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH)
	SOURCE_DATE_EPOCH=$(SOURCE_DATE_EPOCH) scripts/packaging/make-deb $(BUILD)/deb $(VERSION) $(BUILD)
