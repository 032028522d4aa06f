# Each tests/unit/*.c is a cmocka program, linked with whatever it uses of the project. The fake
# kernel needs libdrm.
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(filter-out $(if $(call with,DRM,1),,tests/unit/test_fake_%), \
	$(wildcard tests/unit/*.c)))
SUPPORT_OBJECTS := $(call objects,tests/support)

$(BUILD)/tests/%.o: tests/%.c
	@mkdir -p $(@D)
	$(COMPILE) -Itests -Wall -c $< -o $@

$(BUILD)/libtest.a: $(SUPPORT_OBJECTS) $(filter-out %/cli/main.o,$(CLI_OBJECTS))
	rm -f $@
	$(AR) rcs $@ $^

$(UNIT_TESTS): %: %.o $(BUILD)/libtest.a $(BUILD)/libfbline.a
	$(LINK) $^ $(TEST_LDFLAGS) $(CLI_LIBS) $(shell $(PKG_CONFIG) --libs cmocka) -o $@

# ONLY='lines draw' keeps to the suites whose paths under tests hold one of those words.
SUITES := $(UNIT_TESTS) $(sort $(wildcard tests/cli/test_*.py))
ifdef ONLY
SUITES := $(sort $(foreach suite,$(SUITES),$(foreach word,$(ONLY), \
	$(if $(findstring $(word),$(suite:$(BUILD)/%=%)),$(suite)))))
endif

.PHONY: test test-programs test-scripts
test-programs: $(BUILD)/fbline $(filter $(UNIT_TESTS),$(SUITES))

test: test-programs
	FBLINE="$(abspath $(BUILD)/fbline)" $(PYTHON) tests/run.py $(SUITES)

test-scripts:
	$(PYTHON) tests/run.py tests/scripts

-include $(UNIT_TESTS:=.d) $(SUPPORT_OBJECTS:.o=.d)
