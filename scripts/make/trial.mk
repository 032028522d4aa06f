# `make trial-baseline` shows whether `fbline bench --baseline` can gate builds on this machine.
SLOWED := $(BUILD)/tests/trial/fbline-slowed

$(SLOWED): $(BUILD)/tests/trial/slow_segments.o $(CLI_OBJECTS) $(BUILD)/libfbline.a
	$(LINK) $^ -Wl,--wrap=fbl_segments $(CLI_LIBS) -o $@

.PHONY: trial-baseline
trial-baseline: $(BUILD)/fbline $(SLOWED)
	$(PYTHON) tests/trial/baseline.py $^ $(or $(ROUNDS),20) $(BENCH_OPTIONS)
