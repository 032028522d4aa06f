# Tests on real kernels in QEMU. To run one file on one kernel:
#     make test-vm VM_TESTS=tests/vm/test_qxl.py VM_KERNELS=6.12
VM_TESTS ?= $(sort $(wildcard tests/vm/test_*.py))
VM_KERNELS ?= 6.1 6.12
# These name their own kernel, so they run once.
VM_PINNED := $(filter $(patsubst %,tests/vm/test_%.py,arm bring_up oled panels simpledrm vkms),$(VM_TESTS))
VM_GENERAL := $(filter-out $(VM_PINNED),$(VM_TESTS))
# With VM_BRIEF=1, Linux 6.1 runs only the files whose drivers behave differently there.
VM_DIFFERING := $(patsubst %,tests/vm/test_%.py,cirrus traps vesa)
vm_tests_on = $(filter $(if $(and $(VM_BRIEF),$(filter 6.1,$1)),$(VM_DIFFERING),%),$(VM_GENERAL))
VM_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/vm/programs/*.c))
BUS_PLUGIN := $(BUILD)/tests/vm/plugins/bus.so
RUN_VM_TESTS = FBLINE="$(abspath $(BUILD)/fbline)" $(PYTHON) tests/run.py

$(VM_PROGRAMS): %: %.o $(BUILD)/libfbline.a
	$(LINK) $^ $(LIB_LIBS) -o $@

$(BUS_PLUGIN): tests/vm/plugins/bus.c
	@mkdir -p $(@D)
	$(CC) -O2 -Wall -shared -fPIC $< -o $@

$(BUILD)/examples/first_line: examples/first_line.c $(BUILD)/libfbline.a
	@mkdir -p $(@D)
	$(LINK) -Iinclude $(WARNINGS) $^ $(LIB_LIBS) -o $@

$(BUILD)/static/probe: $(BUILD)/tests/vm/programs/probe.o
	@mkdir -p $(@D)
	$(LINK) -static $^ $(LIB_LIBS) -o $@

.PHONY: vm-programs test-vm
vm-programs: $(BUILD)/fbline $(BUILD)/examples/instrument $(BUILD)/examples/first_line \
	$(BUILD)/libfbline.so $(VM_PROGRAMS) $(BUS_PLUGIN)

test-vm: vm-programs $(if $(filter %/test_arm.py,$(VM_TESTS)),armhf-guest)
	status=0; \
	$(foreach kernel,$(VM_KERNELS),$(if $(call vm_tests_on,$(kernel)),echo "Linux $(kernel)"; \
		VM_KERNEL=$(kernel) $(RUN_VM_TESTS) $(call vm_tests_on,$(kernel)) || status=1;)) \
	$(if $(VM_PINNED),$(RUN_VM_TESTS) $(VM_PINNED) || status=1;) exit $$status

-include $(VM_PROGRAMS:=.d)
