# `make gallery` also redraws the pictures of docs/plot.md and docs/hpgl.md.
.PHONY: figures
gallery: figures
figures: $(BUILD)/fbline
	$< plot examples/data/greenhouse.csv --title Greenhouse --size 800x480 -o docs/images/plot.png
	$< plot examples/data/greenhouse.csv -y Air,Soil --size 128x64 --format R1 \
		-o docs/images/plot-oled.png
	$< draw examples/data/filter.plt --size 800x560 -o docs/images/hpgl.png
