# Each tests/unit/*.c is a cmocka program, linked with whatever it uses of the project.
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/*.c))
SUPPORT_OBJECTS := $(call objects,tests/support)

$(BUILD)/tests/%.o: tests/%.c
	@mkdir -p $(@D)
	$(COMPILE) -Itests -Wall -c $< -o $@

$(BUILD)/libtest.a: $(SUPPORT_OBJECTS) $(filter-out %/cli/main.o,$(CLI_OBJECTS))
	rm -f $@
	$(AR) rcs $@ $^

$(UNIT_TESTS): %: %.o $(BUILD)/libtest.a $(BUILD)/libfbline.a
	$(LINK) $^ $(TEST_LDFLAGS) $(CLI_LIBS) $(shell $(PKG_CONFIG) --libs cmocka) -o $@

.PHONY: test test-programs
test-programs: $(BUILD)/fbline $(UNIT_TESTS)

test: test-programs
	FBLINE=$(abspath $(BUILD)/fbline) $(PYTHON) tests/run.py $(UNIT_TESTS) tests/cli

-include $(UNIT_TESTS:=.d) $(SUPPORT_OBJECTS:.o=.d)
