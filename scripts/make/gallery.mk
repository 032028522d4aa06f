# `make gallery` redraws the manual's pictures. A scene's "# Options:" line says how to draw it.
GALLERY := $(patsubst examples/scenes/%.fbl,gallery-%,$(wildcard examples/scenes/*.fbl))

.PHONY: gallery $(GALLERY)
gallery: $(GALLERY) $(BUILD)/fbline
	$(BUILD)/fbline demo --size 1280x640 -o docs/images/demo.png
	$(BUILD)/fbline pattern --size 640x360 -o docs/images/pattern.png
	$(BUILD)/fbline trace 0 0 8 3 --size 640x300 -o docs/images/trace.png >/dev/null

$(GALLERY): gallery-%: examples/scenes/%.fbl $(BUILD)/fbline
	$(BUILD)/fbline draw $< $$(sed -n 's/^# Options://p' $<) -o docs/images/$*.png

$(addprefix $(BUILD)/examples/,instrument map scope): $(BUILD)/examples/%: examples/%.c $(BUILD)/libfbline.a
	@mkdir -p $(@D)
	$(LINK) -Iinclude -ffp-contract=off $(WARNINGS) $^ $(LIB_LIBS) -lm -o $@

# Each example on a colour panel and on one of a single bit. `test --images` makes PNG of PPM.
.PHONY: gallery-examples
gallery: gallery-examples
gallery-examples: export PATH := $(abspath $(BUILD)):$(PATH)
gallery-examples: export SPLASH_PAUSE := 0
gallery-examples: $(BUILD)/fbline $(BUILD)/examples/instrument
	sh examples/splash.sh --size 800x480 -o docs/images/splash.png
	sh examples/splash.sh --size 128x64 --format R1 -o docs/images/splash-oled.png
	rm -rf $(BUILD)/gallery && mkdir $(BUILD)/gallery
	$(BUILD)/examples/instrument 150 800 480 XRGB8888 $(BUILD)/gallery/instrument.ppm
	$(BUILD)/examples/instrument 150 128 64 R1 $(BUILD)/gallery/instrument-oled.ppm
	fbline test $(BUILD)/gallery --pictures --update --images >/dev/null
	for name in instrument instrument-oled; do \
		cp $(BUILD)/gallery/$$name.ppm*.png docs/images/$$name.png; done

# The last frame of each, which tests/unit/test_examples.c has the checksum of.
.PHONY: gallery-floats
gallery: gallery-floats
gallery-floats: $(BUILD)/fbline $(BUILD)/examples/scope $(BUILD)/examples/map
	rm -rf $(BUILD)/floats && mkdir $(BUILD)/floats
	for run in 'scope 20' 'map 100'; do \
		FBLINE_TARGET=mem FBLINE_SIZE=800x480 FBLINE_FRAMES=- $(BUILD)/examples/$$run | \
		tail -c $$((15 + 800 * 480 * 3)) >$(BUILD)/floats/$${run% *}.ppm; done
	$(BUILD)/fbline test $(BUILD)/floats --pictures --update --images >/dev/null
	for name in scope map; do cp $(BUILD)/floats/$$name.ppm*.png docs/images/$$name.png; done
