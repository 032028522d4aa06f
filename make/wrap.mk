# These tests step between the project and what it calls, to count calls or to spoil them.
$(BUILD)/tests/unit/test_threads: TEST_LDFLAGS += -Wl,--wrap=calloc,--wrap=pthread_create
$(BUILD)/tests/unit/test_bench: TEST_LDFLAGS += -Wl,--wrap=fbl_segments
