# Tests of what is shipped: the documents, the ways of installing, and the promise of compatibility.
IN_BUILD = BUILD="$(abspath $(BUILD))" $(PYTHON) -B

.PHONY: test-docs test-install test-compat baseline
test-docs: all $(BUILD)/fbline.1
	$(IN_BUILD) tests/run.py tests/docs

test-install: all static dist deb
	$(IN_BUILD) tests/run.py tests/install

test-compat: all
	$(IN_BUILD) tests/run.py tests/compat

baseline: all
	PYTHONPATH=tests/support $(IN_BUILD) tests/compat/surface.py
