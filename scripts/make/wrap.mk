# These tests wrap functions that the project calls, to count the calls or to make them go wrong.
$(BUILD)/tests/unit/test_threads: TEST_LDFLAGS += -Wl,--wrap=calloc,--wrap=pthread_create
$(BUILD)/tests/unit/test_bench: TEST_LDFLAGS += -Wl,--wrap=fbl_segments

# Link-time optimisation would bind this file's call before the linker could divert it.
$(BUILD)/src/cli/bench/workload.o: override CFLAGS += -fno-lto
