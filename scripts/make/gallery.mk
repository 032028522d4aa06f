# `make gallery` redraws the manual's pictures. A scene's "# Options:" line says how to draw it.
GALLERY := $(patsubst examples/scenes/%.fbl,gallery-%,$(wildcard examples/scenes/*.fbl))

.PHONY: gallery $(GALLERY)
gallery: $(GALLERY) $(BUILD)/fbline
	$(BUILD)/fbline demo --size 1280x640 -o docs/images/demo.png
	$(BUILD)/fbline pattern --size 640x360 -o docs/images/pattern.png
	$(BUILD)/fbline trace 0 0 8 3 --size 640x300 -o docs/images/trace.png >/dev/null

$(GALLERY): gallery-%: examples/scenes/%.fbl $(BUILD)/fbline
	$(BUILD)/fbline draw $< $$(sed -n 's/^# Options://p' $<) -o docs/images/$*.png
