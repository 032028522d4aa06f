# Tests of what is shipped: the documents, the ways of installing, and the promise of compatibility.
RUN_TESTS = BUILD=$(abspath $(BUILD)) FBLINE=$(abspath $(BUILD)/fbline) $(PYTHON) tests/run.py

.PHONY: test-docs test-install
test-docs: all $(BUILD)/fbline.1
	$(RUN_TESTS) tests/docs

test-install: all static dist deb
	$(RUN_TESTS) tests/install
