/* AGG's scanline rasteriser. Its templates are compiled for this very CPU. */
#include <agg_arc.h>
#include <agg_conv_dash.h>
#include <agg_conv_stroke.h>
#include <agg_curves.h>
#include <agg_ellipse.h>
#include <agg_font_freetype.h>
#include <agg_path_storage.h>
#include <agg_pixfmt_rgba.h>
#include <agg_rasterizer_scanline_aa.h>
#include <agg_renderer_scanline.h>
#include <agg_scanline_bin.h>
#include <agg_scanline_p.h>
#include <agg_scanline_u.h>
#include <err.h>

#include "painter.h"

namespace
{
/* With premultiplied colours, its blender does the least work. */
using pixel_format = agg::pixfmt_bgra32_pre;
using font_engine = agg::font_engine_freetype_int32;

struct context {
	agg::rendering_buffer buffer;
	pixel_format format{ buffer };
	agg::renderer_base<pixel_format> renderer{ format };
	agg::rasterizer_scanline_aa<> rasterizer;
	agg::scanline_u8 unpacked;
	agg::scanline_p8 packed;
	agg::scanline_bin binary;
	agg::path_storage path;
	agg::curve4_div curve;
	agg::conv_dash<agg::path_storage> dashes{ path };
	agg::conv_stroke<agg::path_storage> stroke{ path };
	agg::conv_stroke<agg::conv_dash<agg::path_storage>> dashed_stroke{ dashes };
	font_engine engine;
	agg::font_cache_manager<font_engine> glyphs{ engine };
	int32_t text_size = 0;
	bool aliased = false;
};

void set_pen(context &self, figure_pen pen)
{
	self.stroke.width(pen.width);
	self.stroke.line_cap(pen.round_caps ? agg::round_cap : agg::butt_cap);
	self.dashed_stroke.width(pen.width);
	if (pen.aliased && !self.aliased)
		self.rasterizer.gamma(agg::gamma_threshold(0.5));
	else if (!pen.aliased && self.aliased)
		self.rasterizer.gamma(agg::gamma_none());
	self.aliased = pen.aliased;
}

void make_path(context &self, const figure &shape, const fbl_fixed_point *points)
{
	const double x = from_fixed(points[0].x), y = from_fixed(points[0].y), radius = shape.size;

	self.path.remove_all();
	if (shape.kind == FIGURE_CUBIC) {
		self.curve.init(x, y, from_fixed(points[1].x), from_fixed(points[1].y),
				from_fixed(points[2].x), from_fixed(points[2].y),
				from_fixed(points[3].x), from_fixed(points[3].y));
		self.path.concat_path(self.curve);
	} else if (shape.kind == FIGURE_CIRCLE || shape.kind == FIGURE_DISC) {
		agg::ellipse circle(x, y, radius, radius);

		self.path.concat_path(circle);
	} else if (shape.kind == FIGURE_ARC) {
		agg::arc arc(x, y, radius, radius, agg::deg2rad(-shape.start),
			     agg::deg2rad(-shape.start - shape.sweep));

		self.path.concat_path(arc);
	} else {
		self.path.move_to(x, y);
		for (size_t i = 1; i < shape.count; i++)
			self.path.line_to(from_fixed(points[i].x), from_fixed(points[i].y));
	}
}

void draw_text(context &self, const figure &shape, fbl_fixed_point origin, agg::rgba8 color)
{
	double x = from_fixed(origin.x) - 0.5;

	if (self.text_size != shape.size)
		self.engine.height(font_size(self.text_size = shape.size));
	for (const char *letter = shape.text; *letter; letter++) {
		const agg::glyph_cache *glyph = self.glyphs.glyph(*letter);

		self.glyphs.init_embedded_adaptors(glyph, x, from_fixed(origin.y) + 0.5);
		agg::render_scanlines_aa_solid(self.glyphs.gray8_adaptor(),
					       self.glyphs.gray8_scanline(), self.renderer, color);
		x += glyph->advance_x;
	}
}

void draw_path(context &self, const figure &shape, agg::rgba8 color)
{
	const bool filled = shape.kind == FIGURE_DISC || shape.kind == FIGURE_POLYGON;

	self.rasterizer.reset();
	self.rasterizer.filling_rule(filled ? agg::fill_even_odd : agg::fill_non_zero);
	if (filled)
		self.rasterizer.add_path(self.path);
	else if (shape.pen.dashed)
		self.rasterizer.add_path(self.dashed_stroke);
	else
		self.rasterizer.add_path(self.stroke);

	/* Packed scanlines are the faster where spans are long. */
	if (shape.pen.aliased)
		agg::render_scanlines_bin_solid(self.rasterizer, self.binary, self.renderer, color);
	else if (filled || shape.pen.width > 3)
		agg::render_scanlines_aa_solid(self.rasterizer, self.packed, self.renderer, color);
	else
		agg::render_scanlines_aa_solid(self.rasterizer, self.unpacked, self.renderer,
					       color);
}

void *open_agg(uint8_t *pixels, int32_t width, int32_t height)
{
	context *self = new context;

	self->buffer.attach(pixels, width, height, 4 * width);
	self->renderer.reset_clipping(true);
	self->dashes.add_dash(FIGURE_DASH_ON, FIGURE_DASH_OFF);
	self->stroke.line_join(agg::round_join);
	if (!self->engine.load_font(FONT_FILE, 0, agg::glyph_ren_agg_gray8))
		errx(EXIT_FAILURE, "AGG cannot load %s", FONT_FILE);
	self->engine.flip_y(true);
	return self;
}

void draw_agg(void *opened, const figure *shape, const fbl_fixed_point *points)
{
	context &self = *static_cast<context *>(opened);
	const uint32_t argb = shape->color;
	agg::rgba8 color(argb >> 16 & 255, argb >> 8 & 255, argb & 255, argb >> 24);

	color.premultiply();
	if (shape->changes_pen)
		set_pen(self, shape->pen);
	if (shape->kind == FIGURE_CLEAR) {
		self.renderer.clear(color);
	} else if (shape->kind == FIGURE_TEXT) {
		draw_text(self, *shape, points[0], color);
	} else {
		make_path(self, *shape, points);
		draw_path(self, *shape, color);
	}
}

void close_agg(void *opened)
{
	delete static_cast<context *>(opened);
}
} // namespace

const painter painter_agg = { "AGG", open_agg, draw_agg, close_agg };
