# Each tests/fuzz/fuzz_NAME.c is a libFuzzer target. Its seeds are in tests/fuzz/seeds/NAME, and it
# may have a dictionary NAME.dict and a file NAME.flags of libFuzzer options.
# `make test-fuzz` runs each briefly; `make fuzz-NAME` runs one for FUZZ_SECONDS.
FUZZ_NAMES := $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZERS := $(FUZZ_NAMES:%=$(BUILD)/tests/fuzz/fuzz_%)
FUZZ_BUILD := $(BUILD)/fuzz
FUZZ_CC ?= clang
FUZZ_SECONDS ?= 600
FUZZ_CORPUS ?= $(FUZZ_BUILD)/corpus

# Older ASan runtimes fail at random under a position-independent program.
$(FUZZERS): %: %.o $(BUILD)/libtest.a $(BUILD)/libfbline.a
	$(LINK) -fsanitize=fuzzer -no-pie $^ $(CLI_LIBS) -o $@

# Tracing comparisons helps to find a reader's keywords, but would only slow the pixel loops.
ifneq ($(findstring fuzzer-no-link,$(CFLAGS)),)
$(LIB_OBJECTS): override CFLAGS += -fno-sanitize-coverage=trace-cmp
endif

make_fuzzers = $(MAKE) --no-print-directory BUILD=$(FUZZ_BUILD) CC=$(FUZZ_CC) \
	SANITIZE=address,undefined CFLAGS='-O2 -g1 -fsanitize=fuzzer-no-link' \
	$(1:%=$(FUZZ_BUILD)/tests/fuzz/fuzz_%)

.PHONY: test-fuzz $(FUZZ_NAMES:%=fuzz-%)
test-fuzz:
	+$(call make_fuzzers,$(FUZZ_NAMES))
	BUILD="$(abspath $(FUZZ_BUILD))" $(PYTHON) tests/run.py tests/fuzz

$(FUZZ_NAMES:%=fuzz-%): fuzz-%:
	+$(call make_fuzzers,$*)
	BUILD="$(abspath $(FUZZ_BUILD))" $(PYTHON) -B tests/fuzz/fuzzer.py $* $(FUZZ_CORPUS)/$* \
		-runs=-1 -max_total_time=$(FUZZ_SECONDS) -timeout=10 $(FUZZ_FLAGS)

-include $(FUZZERS:=.d)
