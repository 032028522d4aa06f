# Compiles the golden scenes and their checksums into the command, for `fbline test`.
GOLDEN := src/cli/test/golden
GOLDEN_OBJECT := $(BUILD)/generated/golden.o
CLI_OBJECTS += $(GOLDEN_OBJECT)

# As a C string, whatever its bytes.
quote_file = od -An -v -to1 $(1) | sed 's/ /\\/g; s/.*/"&"/'

# The folder is a prerequisite because its time changes when a scene is removed.
$(BUILD)/generated/golden.c: $(GOLDEN) $(GOLDEN)/checksums.txt $(wildcard $(GOLDEN)/*.fbl) \
		scripts/make/builtin.mk
	@mkdir -p $(@D)
	@set -e; exec >$@; \
	echo '#include "cli/test/suite.h"'; \
	echo 'const char golden_checksums[] = ""'; \
	$(call quote_file,$(GOLDEN)/checksums.txt); \
	echo '; const struct source golden_scenes[] = {'; \
	for name in $(notdir $(sort $(filter %.fbl,$^))); do \
		echo "{ .name = \"$$name\", .text ="; $(call quote_file,$(GOLDEN)/$$name); echo '},'; \
	done; \
	echo '{ 0 } };'

$(GOLDEN_OBJECT): $(BUILD)/generated/golden.c
	$(COMPILE) -c $< -o $@

$(BUILD)/fbline $(BUILD)/static/fbline: $(GOLDEN_OBJECT)
