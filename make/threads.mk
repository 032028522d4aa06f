# This test counts the library's allocations and threads, and makes them fail.
$(BUILD)/tests/unit/test_threads: TEST_LDFLAGS += -Wl,--wrap=calloc,--wrap=pthread_create
