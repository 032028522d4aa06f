#include "cli/test/html.h"

#include <inttypes.h>
#include <stdlib.h>
#include <sys/param.h>

#include "cli/common/escape.h"
#include "cli/common/image.h"
#include "cli/test/difference.h"

#define SHOWN_SIDE 400 /* a smaller picture is enlarged towards this by a whole factor */

void html_print_head(FILE *out, const char *title)
{
	fprintf(out,
		"<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
		"<title>fbline test: %s</title>\n<style>\n"
		"body { font: 15px sans-serif; margin: 1.5em }\n"
		"h2 { font-size: 1.1em; border-top: 1px solid #bbb; padding-top: 1em }\n"
		"h2 b { color: #b00 }\n"
		"figure { display: inline-block; vertical-align: top; margin: 0 1em 1em 0 }\n"
		"img { image-rendering: pixelated; outline: 1px solid #888; margin-top: 4px;\n"
		"  background: repeating-conic-gradient(#666 0 25%%, #888 0 50%%) 0 0 / 16px 16px "
		"}\n"
		"</style>\n<h1>fbline test: %s</h1>\n<p>Differences, in levels of 255:",
		title, title);
	for (const struct grade *grade = difference_grades; grade->least; grade++)
		fprintf(out, " <span style=\"color: #%06" PRIx32 "\">&#9632;</span> from %d",
			grade->color, grade->least);
	fputs("</p>\n", out);
}

void html_print_result(FILE *out, const char *verdict, const char *name, const char *detail)
{
	fprintf(out, "<h2><b>%s</b> ", verdict);
	print_xml(out, name);
	fputs("</h2>\n<p>", out);
	print_xml(out, detail);
	fputs("</p>\n", out);
}

static void print_base64(FILE *out, const uint8_t *bytes, size_t size)
{
	static const char digits[] =
		"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

	for (size_t at = 0; at < size; at += 3) {
		uint32_t group = 0;

		for (size_t i = 0; i < 3; i++)
			group = group << 8 | (at + i < size ? bytes[at + i] : 0);
		for (size_t i = 0; i < 4; i++)
			fputc(at + i <= size ? digits[group >> (18 - 6 * i) & 63] : '=', out);
	}
}

bool html_print_picture(FILE *out, const char *caption, const struct bitmap *bitmap)
{
	const int32_t zoom = MAX(1, SHOWN_SIDE / MAX(bitmap->width, bitmap->height));
	char *png = NULL;
	size_t size = 0;
	FILE *memory = open_memstream(&png, &size);
	bool encoded = memory && image_write_bitmap(memory, bitmap) && !ferror(memory);

	encoded = memory && !fclose(memory) && encoded && png;
	if (encoded) {
		fprintf(out,
			"<figure><figcaption>%s</figcaption><img alt=\"%s\" width=\"%" PRId32
			"\" src=\"data:image/png;base64,",
			caption, caption, bitmap->width * zoom);
		print_base64(out, (const uint8_t *)png, size);
		fputs("\"></figure>\n", out);
	}
	free(png);
	return encoded;
}
