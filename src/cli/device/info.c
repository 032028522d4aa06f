/* fbline info: the displays, and what stands in the way of using each. */
#include <stdio.h>

#include "cli/common/escape.h"
#include "cli/common/options.h"
#include "cli/common/report.h"

#define LINE_WIDTH 80
#define KEY(name) ",\n      \"" name "\": "

static bool wants_json;

static const char *const link_names[] = { [FBL_LINK_GOOD] = "good", [FBL_LINK_BAD] = "bad" };

static const char *target_name(const struct fbl_display_info *info)
{
	return info->kind == FBL_DISPLAY_DRM ? "drm" : "fb";
}

static void print_row(const char *label, const char *text)
{
	if (!text || !*text)
		return;
	printf("  %-10s", label);
	print_text(stdout, text);
	putchar('\n');
}

/* As --size takes it. Returns its length. */
static int print_mode(struct fbl_video_mode mode)
{
	const int hundredths = (mode.refresh + 5) / 10;

	return printf(hundredths % 100 ? " %dx%d@%d.%02d"
		      : hundredths     ? " %dx%d@%d"
				       : " %dx%d",
		      mode.width, mode.height, hundredths / 100, hundredths % 100);
}

static void print_modes(const char *label, const struct fbl_video_mode *modes, size_t count)
{
	if (!count || !modes->width)
		return;

	int column = printf("  %-9s", label);

	for (size_t i = 0; i < count; i++) {
		if (column > LINE_WIDTH - (int)sizeof("3840x2160@59.94"))
			column = printf("\n  %-9s", "") - 1;
		column += print_mode(modes[i]);
	}
	putchar('\n');
}

static const char *polarity_name(const struct fbl_blanking *blanking)
{
	return blanking->polarity > 0 ? "positive" : blanking->polarity < 0 ? "negative" : NULL;
}

static void print_blanking(const char *label, const struct fbl_blanking *blanking)
{
	const char *polarity = polarity_name(blanking);

	printf("  %-10sfront porch %d, sync %d%s%s, back porch %d\n", label, blanking->front_porch,
	       blanking->sync, polarity ? " " : "", polarity ? polarity : "", blanking->back_porch);
}

/* The heading is the options that choose the display. */
static void print_display(const struct fbl_display_info *info)
{
	const struct fbl_timing *timing = &info->timing;

	printf("--target %s:%s", target_name(info), info->node);
	printf(*info->connector ? " --connector %s\n" : "\n", info->connector);
	print_row("status", info->obstacle ? info->obstacle : "ready");
	print_row("warning", info->warning);
	print_row("driver", info->driver);
	print_modes("mode", &info->mode, 1);
	if (timing->pixel_clock) {
		printf("  clock     %.3f MHz%s\n", timing->pixel_clock / 1000.0,
		       timing->interlaced ? ", interlaced" : "");
		print_blanking("hsync", &timing->horizontal);
		print_blanking("vsync", &timing->vertical);
	}
	print_modes("preferred", &info->preferred_mode, 1);
	if (info->width_mm)
		printf("  size      %d x %d mm\n", info->width_mm, info->height_mm);
	print_row("link", link_names[info->link_status]);
	print_row("format", info->format_name);
	if (info->stride)
		printf("  pitch     %zu bytes\n", info->stride);
	if (info->rotation)
		printf("  rotation  %d degrees\n", info->rotation);
	if (info->mode_count > 1)
		print_modes("modes", info->modes, info->mode_count);
	if (info->format_count > 1) {
		fputs("  formats  ", stdout);
		for (size_t i = 0; i < info->format_count; i++)
			printf(" %s", fbl_format_name(info->formats[i]));
		putchar('\n');
	}
}

static void print_json_text(const char *before, const char *text)
{
	fputs(before, stdout);
	print_json(stdout, text && *text ? text : NULL);
}

static void print_json_mode(const char *before, struct fbl_video_mode mode)
{
	printf(mode.width ? "%s{\"width\": %d, \"height\": %d, \"refresh\": " : "%snull", before,
	       mode.width, mode.height);
	if (mode.width)
		printf(mode.refresh ? "%.3f}" : "null}", mode.refresh / 1000.0);
}

static void print_json_blanking(const char *name, const struct fbl_blanking *blanking)
{
	printf(", \"%s\": {\"front_porch\": %d, \"sync\": %d, \"back_porch\": %d", name,
	       blanking->front_porch, blanking->sync, blanking->back_porch);
	print_json_text(", \"polarity\": ", polarity_name(blanking));
	putchar('}');
}

static void print_json_timing(const char *before, const struct fbl_timing *timing)
{
	if (!timing->pixel_clock) {
		printf("%snull", before);
		return;
	}
	printf("%s{\"pixel_clock_khz\": %d, \"interlaced\": %s", before, timing->pixel_clock,
	       timing->interlaced ? "true" : "false");
	print_json_blanking("horizontal", &timing->horizontal);
	print_json_blanking("vertical", &timing->vertical);
	putchar('}');
}

static void print_json_display(const struct fbl_display_info *info)
{
	print_json_text("    {\n      \"kind\": ", target_name(info));
	print_json_text(KEY("node"), info->node);
	print_json_text(KEY("connector"), info->connector);
	print_json_text(KEY("driver"), info->driver);
	printf(KEY("usable") "%s", info->obstacle ? "false" : "true");
	print_json_text(KEY("obstacle"), info->obstacle);
	print_json_text(KEY("warning"), info->warning);
	print_json_mode(KEY("mode"), info->mode);
	print_json_timing(KEY("timing"), &info->timing);
	fputs(KEY("timings") "[", stdout);
	for (size_t i = 0; i < info->mode_count; i++)
		print_json_timing(i ? ",\n        " : "\n        ", &info->timings[i]);
	print_json_mode("]" KEY("preferred_mode"), info->preferred_mode);
	printf(info->width_mm ? KEY("size_mm") "{\"width\": %d, \"height\": %d}"
			      : KEY("size_mm") "null",
	       info->width_mm, info->height_mm);
	print_json_text(KEY("link_status"), link_names[info->link_status]);
	print_json_text(KEY("format"), info->format_name);
	printf(info->stride ? KEY("pitch") "%zu" : KEY("pitch") "null", info->stride);
	printf(KEY("rotation") "%d" KEY("modes") "[", info->rotation);
	for (size_t i = 0; i < info->mode_count; i++)
		print_json_mode(i ? ",\n        " : "\n        ", info->modes[i]);
	fputs("]" KEY("formats") "[", stdout);
	for (size_t i = 0; i < info->format_count; i++)
		print_json_text(i ? ", " : "", fbl_format_name(info->formats[i]));
	fputs("]\n    }", stdout);
}

static void visit(const struct fbl_display_info *info, void *context)
{
	size_t *count = context;

	if ((*count)++)
		puts(wants_json ? "," : "");
	if (wants_json)
		print_json_display(info);
	else
		print_display(info);
}

static enum exit_status run_info(struct options *options)
{
	size_t count = 0;

	(void)options;
	if (wants_json)
		puts("{\n  \"displays\": [");
	if (!succeeded(fbl_display_list(visit, &count)))
		return EXIT_FAILED;
	if (wants_json)
		puts("\n  ]\n}");
	else if (!count)
		puts("There is no display: neither /dev/dri/card* nor /dev/fb* exists.\n"
		     "To draw without one, use --target term or -o picture.png.");
	return EXIT_DONE;
}

static const struct option_spec specs[] = {
	{ "json", NULL, "print JSON", .flag = &wants_json },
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
