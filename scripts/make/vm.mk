# Tests on a real kernel in QEMU. `make test-vm VM_TESTS=tests/vm/test_qxl.py` runs one file.
VM_TESTS ?= tests/vm
VM_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/vm/programs/*.c))

$(VM_PROGRAMS): %: %.o $(BUILD)/libfbline.a
	$(LINK) $^ $(LIB_LIBS) -o $@

.PHONY: test-vm
test-vm: $(BUILD)/fbline $(VM_PROGRAMS)
	FBLINE="$(abspath $(BUILD)/fbline)" $(PYTHON) tests/run.py $(VM_TESTS)

-include $(VM_PROGRAMS:=.d)
