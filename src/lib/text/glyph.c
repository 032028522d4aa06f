/* Glyphs in a cell of one width, for callers that lay out text themselves. */
#include <fbline/text.h>

#include "lib/raster/box.h"
#include "lib/text/outline.h"

/* At this size a pixel is one unit of a glyph's height. */
#define SIZE (FBL_GLYPH_UNIT + 1)

struct collector {
	struct fbl_glyph *glyph;
	uint16_t count;
	int32_t margin, cell; /* fixed point */
};

static void collect(void *context, struct fbl_fixed_point point, enum fbl_vertex vertex)
{
	struct collector *collector = context;
	struct fbl_glyph *glyph = collector->glyph;
	const int64_t x = (int64_t)(collector->margin + point.x) * FBL_GLYPH_UNIT;

	glyph->stroke_count += vertex == FBL_VERTEX_START;
	glyph->points[collector->count++] = (struct fbl_point){
		fbl_round_outwards(x, collector->cell, 0),
		fbl_round_outwards(point.y, FBL_ONE, 0),
	};
	glyph->stroke_ends[glyph->stroke_count - 1] = collector->count;
}

bool fbl_get_glyph(uint32_t code_point, struct fbl_glyph *out)
{
	struct fbl_character character;
	const bool found = fbl_font_find(code_point, SIZE, &character);

	if (!out)
		return found;

	/* A narrow character is centred in the cell, and a wide one squeezed into it. */
	const int32_t span = fbl_outline_span(&character, SIZE) * FBL_ONE;
	const int32_t cell = fbl_max(span, fbl_font_scale(FBL_FONT_CAP_WIDTH, SIZE) * FBL_ONE);
	struct collector collector = { .glyph = out, .margin = (cell - span) / 2, .cell = cell };
	const struct fbl_outline_sink sink = { collect, &collector, .coarse = true };

	out->stroke_count = 0;
	fbl_outline_trace(&character, SIZE, &sink);
	return found;
}
