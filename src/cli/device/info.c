/* fbline info: the displays, and what stands in the way of using each. */
#include <stdio.h>

#include "cli/common/escape.h"
#include "cli/common/options.h"
#include "cli/common/report.h"

#define LINE_WIDTH 80
#define LABEL_WIDTH 12

struct listing {
	bool json;
	size_t count;
};

extern const struct command info_command;

static const char *target_name(const struct fbl_display_info *info)
{
	return info->kind == FBL_DISPLAY_DRM ? "drm" : "fb";
}

static void print_row(const char *label, const char *text)
{
	if (!text || !*text)
		return;
	printf("  %-*s", LABEL_WIDTH - 2, label);
	print_text(stdout, text);
	putchar('\n');
}

/* As --size takes it. */
static const char *spell_mode(struct fbl_video_mode mode, char text[48])
{
	const int hundredths = (mode.refresh + 5) / 10;
	const int length = snprintf(text, 48, "%dx%d", mode.width, mode.height);

	if (hundredths)
		snprintf(text + length, 48 - (size_t)length, hundredths % 100 ? "@%d.%02d" : "@%d",
			 hundredths / 100, hundredths % 100);
	return text;
}

static void print_modes(const struct fbl_display_info *info)
{
	int column = printf("  %-*s", LABEL_WIDTH - 3, "modes");
	char text[48];

	for (size_t i = 0; i < info->mode_count; i++) {
		if (column > LINE_WIDTH - (int)sizeof("3840x2160@59.94"))
			column = printf("\n%*s", LABEL_WIDTH - 1, "") - 1;
		column += printf(" %s", spell_mode(info->modes[i], text));
	}
	putchar('\n');
}

static void print_formats(const struct fbl_display_info *info)
{
	printf("  %-*s", LABEL_WIDTH - 3, "formats");
	for (size_t i = 0; i < info->format_count; i++)
		printf(" %s", fbl_format_name(info->formats[i]));
	putchar('\n');
}

static const char *polarity_name(const struct fbl_blanking *blanking)
{
	return blanking->polarity > 0 ? "positive" : blanking->polarity < 0 ? "negative" : NULL;
}

static const char *link_name(const struct fbl_display_info *info)
{
	static const char *const names[] = { [FBL_LINK_GOOD] = "good", [FBL_LINK_BAD] = "bad" };

	return names[info->link_status];
}

static void print_blanking(const char *label, const struct fbl_blanking *blanking)
{
	const char *polarity = polarity_name(blanking);

	printf("  %-*sfront porch %d, sync %d%s%s, back porch %d\n", LABEL_WIDTH - 2, label,
	       blanking->front_porch, blanking->sync, polarity ? " " : "", polarity ? polarity : "",
	       blanking->back_porch);
}

static void print_timing(const struct fbl_timing *timing)
{
	if (!timing->pixel_clock)
		return;
	printf("  %-*s%d.%03d MHz%s\n", LABEL_WIDTH - 2, "clock", timing->pixel_clock / 1000,
	       timing->pixel_clock % 1000, timing->interlaced ? ", interlaced" : "");
	print_blanking("hsync", &timing->horizontal);
	print_blanking("vsync", &timing->vertical);
}

/* The heading is the options that choose the display. */
static void print_display(const struct fbl_display_info *info)
{
	char text[48];

	printf("--target %s:%s", target_name(info), info->node);
	printf(*info->connector ? " --connector %s\n" : "\n", info->connector);
	print_row("status", info->obstacle ? info->obstacle : "ready");
	print_row("warning", info->warning);
	print_row("driver", info->driver);
	if (info->mode.width)
		print_row("mode", spell_mode(info->mode, text));
	print_timing(&info->timing);
	if (info->preferred_mode.width)
		print_row("preferred", spell_mode(info->preferred_mode, text));
	if (info->width_mm)
		printf("  %-*s%d x %d mm\n", LABEL_WIDTH - 2, "size", info->width_mm,
		       info->height_mm);
	print_row("link", link_name(info));
	print_row("format", info->format_name);
	if (info->stride)
		printf("  %-*s%zu bytes\n", LABEL_WIDTH - 2, "pitch", info->stride);
	if (info->rotation)
		printf("  %-*s%d degrees\n", LABEL_WIDTH - 2, "rotation", info->rotation);
	if (info->mode_count > 1)
		print_modes(info);
	if (info->format_count > 1)
		print_formats(info);
}

static void print_member(const char *name, const char *text)
{
	printf(",\n      \"%s\": ", name);
	print_json(stdout, text && *text ? text : NULL);
}

static void print_json_mode(struct fbl_video_mode mode)
{
	if (!mode.width) {
		fputs("null", stdout);
		return;
	}
	printf("{\"width\": %d, \"height\": %d, \"refresh\": ", mode.width, mode.height);
	printf(mode.refresh ? "%d.%03d}" : "null}", mode.refresh / 1000, mode.refresh % 1000);
}

static void print_json_blanking(const char *name, const struct fbl_blanking *blanking)
{
	printf(", \"%s\": {\"front_porch\": %d, \"sync\": %d, \"back_porch\": %d, \"polarity\": ",
	       name, blanking->front_porch, blanking->sync, blanking->back_porch);
	print_json(stdout, polarity_name(blanking));
	putchar('}');
}

static void print_json_timing(const struct fbl_timing *timing)
{
	if (!timing->pixel_clock) {
		fputs("null", stdout);
		return;
	}
	printf("{\"pixel_clock_khz\": %d, \"interlaced\": %s", timing->pixel_clock,
	       timing->interlaced ? "true" : "false");
	print_json_blanking("horizontal", &timing->horizontal);
	print_json_blanking("vertical", &timing->vertical);
	putchar('}');
}

static void print_json_monitor(const struct fbl_display_info *info)
{
	fputs(",\n      \"timing\": ", stdout);
	print_json_timing(&info->timing);
	fputs(",\n      \"timings\": [", stdout);
	for (size_t i = 0; i < info->mode_count; i++) {
		fputs(i ? ",\n        " : "\n        ", stdout);
		print_json_timing(&info->timings[i]);
	}
	printf("%s],\n      \"preferred_mode\": ", info->mode_count ? "\n      " : "");
	print_json_mode(info->preferred_mode);
	fputs(",\n      \"size_mm\": ", stdout);
	printf(info->width_mm ? "{\"width\": %d, \"height\": %d}" : "null", info->width_mm,
	       info->height_mm);
	print_member("link_status", link_name(info));
}

static void print_json_display(const struct fbl_display_info *info)
{
	printf("    {\n      \"kind\": \"%s\"", target_name(info));
	print_member("node", info->node);
	print_member("connector", info->connector);
	print_member("driver", info->driver);
	printf(",\n      \"usable\": %s", info->obstacle ? "false" : "true");
	print_member("obstacle", info->obstacle);
	print_member("warning", info->warning);
	fputs(",\n      \"mode\": ", stdout);
	print_json_mode(info->mode);
	print_json_monitor(info);
	print_member("format", info->format_name);
	printf(info->stride ? ",\n      \"pitch\": %zu" : ",\n      \"pitch\": null", info->stride);
	printf(",\n      \"rotation\": %d,\n      \"modes\": [", info->rotation);
	for (size_t i = 0; i < info->mode_count; i++) {
		fputs(i ? ",\n        " : "\n        ", stdout);
		print_json_mode(info->modes[i]);
	}
	fputs(info->mode_count ? "\n      ],\n      \"formats\": [" : "],\n      \"formats\": [",
	      stdout);
	for (size_t i = 0; i < info->format_count; i++)
		printf("%s\"%s\"", i ? ", " : "", fbl_format_name(info->formats[i]));
	fputs("]\n    }", stdout);
}

static void visit(const struct fbl_display_info *info, void *context)
{
	struct listing *listing = context;

	if (listing->json) {
		fputs(listing->count ? ",\n" : "\n", stdout);
		print_json_display(info);
	} else {
		fputs(listing->count ? "\n" : "", stdout);
		print_display(info);
	}
	listing->count++;
}

static enum exit_status run_info(int argc, char **argv)
{
	struct listing listing = { 0 };
	struct options options;

	options_parse(&info_command, argc, argv, &options, &listing);
	if (listing.json)
		fputs("{\n  \"displays\": [", stdout);
	if (fbl_display_list(visit, &listing)) {
		report_library();
		return EXIT_FAILED;
	}
	if (listing.json)
		puts(listing.count ? "\n  ]\n}" : "]\n}");
	else if (!listing.count)
		puts("There is no display: neither /dev/dri/card* nor /dev/fb* exists.\n"
		     "To draw without one, use --target term or -o picture.png.");
	return EXIT_DONE;
}

DEFINE_FLAG(set_json, struct listing, json)

static const struct option_spec specs[] = {
	{ "json", 0, NULL, "print JSON", set_json },
	{ 0 },
};

const struct command info_command = {
	.name = "info",
	.summary = "List the displays, and what stands in the way of using each.",
	.examples = "fbline info\n"
		    "fbline info --json\n",
	.specs = specs,
	.run = run_info,
};
