# `make test-faults` fails each allocation and each system call in turn. It needs glibc and strace.
FAULTS := $(BUILD)/tests/faults
FAULT_OBJECTS := $(call objects,tests/faults)

$(FAULTS)/watcher.so: $(FAULTS)/watcher.o $(FAULTS)/allocator.o
	$(LINK) -shared $^ -o $@

$(FAULTS)/test_display_allocations: %: %.o $(FAULTS)/allocator.o $(FAKE_OBJECTS) $(BUILD)/libfbline.a
	$(LINK) $^ -Wl,--wrap=malloc,--wrap=calloc $(LIB_LIBS) \
		$(shell $(PKG_CONFIG) --libs cmocka) -o $@

.PHONY: test-faults
test-faults: $(BUILD)/fbline $(FAULTS)/watcher.so $(FAULTS)/test_display_allocations
	BUILD="$(abspath $(BUILD))" FBLINE="$(abspath $<)" $(PYTHON) tests/run.py \
		tests/faults $(FAULTS)/test_display_allocations

-include $(FAULT_OBJECTS:.o=.d)
