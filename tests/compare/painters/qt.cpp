/* Qt's QPainter on a QImage, through the most specific call for each shape. */
#include <QGlyphRun>
#include <QGuiApplication>
#include <QImage>
#include <QPainter>
#include <QPainterPath>
#include <QRawFont>

#include "painter.h"

namespace
{
struct context {
	QImage image;
	QPainter painter;
	QPen pen;
	QPolygonF points;
	QRawFont font;
	int32_t text_size = 0;
};

void set_pen(context &self, figure_pen pen)
{
	const double width = pen.width;

	self.pen = QPen(Qt::white, width, Qt::SolidLine,
			pen.round_caps ? Qt::RoundCap : Qt::FlatCap, Qt::RoundJoin);
	self.pen.setCosmetic(pen.width == 1);
	if (pen.dashed)
		self.pen.setDashPattern({ FIGURE_DASH_ON / width, FIGURE_DASH_OFF / width });
	self.painter.setRenderHint(QPainter::Antialiasing, !pen.aliased);
}

/* A glyph run skips the text layout. */
void draw_text(context &self, const figure &shape)
{
	if (self.text_size != shape.size)
		self.font = QRawFont(QString(FONT_FILE), font_size(self.text_size = shape.size));

	const QVector<quint32> glyphs = self.font.glyphIndexesForString(shape.text);
	QVector<QPointF> places = self.font.advancesForGlyphIndexes(glyphs);
	QPointF next;
	QGlyphRun run;

	for (QPointF &place : places)
		next += std::exchange(place, next);
	run.setRawFont(self.font);
	run.setRawData(glyphs.data(), places.data(), glyphs.size());
	self.painter.drawGlyphRun(self.points[0] + QPointF(-0.5, 0.5), run);
}

void stroke(context &self, const figure &shape)
{
	const QPolygonF &points = self.points;
	const QPointF corner(shape.size, shape.size);

	if (shape.kind == FIGURE_LINE) {
		self.painter.drawLine(points[0], points[1]);
	} else if (shape.kind == FIGURE_POLYLINE) {
		self.painter.drawPolyline(points);
	} else if (shape.kind == FIGURE_CIRCLE) {
		self.painter.drawEllipse(points[0], shape.size, shape.size);
	} else if (shape.kind == FIGURE_ARC) {
		self.painter.drawArc(QRectF(points[0] - corner, points[0] + corner),
				     16 * shape.start, 16 * shape.sweep);
	} else if (shape.kind == FIGURE_CUBIC) {
		QPainterPath path(points[0]);

		path.cubicTo(points[1], points[2], points[3]);
		self.painter.drawPath(path);
	} else {
		draw_text(self, shape);
	}
}

void fill(context &self, const figure &shape, const QColor &color)
{
	self.painter.setPen(Qt::NoPen);
	self.painter.setBrush(color);
	if (shape.kind == FIGURE_DISC)
		self.painter.drawEllipse(self.points[0], shape.size, shape.size);
	else
		self.painter.drawPolygon(self.points, Qt::OddEvenFill);
	self.painter.setBrush(Qt::NoBrush);
}

/* Fonts need an application, and this kind needs no display. */
void *open_qt(uint8_t *pixels, int32_t width, int32_t height)
{
	static char name[] = "compare";
	static char *argv[] = { name, nullptr };
	static int argc = 1;

	qputenv("QT_QPA_PLATFORM", "offscreen");
	if (!QGuiApplication::instance())
		new QGuiApplication(argc, argv);

	context *self = new context;

	self->image = QImage(pixels, width, height, 4 * width, QImage::Format_RGB32);
	self->painter.begin(&self->image);
	return self;
}

void draw_qt(void *opened, const figure *shape, const fbl_fixed_point *points)
{
	context &self = *static_cast<context *>(opened);
	const QColor color = QColor::fromRgba(shape->color);

	if (shape->changes_pen)
		set_pen(self, shape->pen);
	self.points.resize(static_cast<int>(shape->count));
	for (QPointF &point : self.points) {
		point = QPointF(from_fixed(points->x), from_fixed(points->y));
		points++;
	}
	if (shape->kind == FIGURE_CLEAR) {
		self.painter.fillRect(self.image.rect(), color);
	} else if (shape->kind == FIGURE_DISC || shape->kind == FIGURE_POLYGON) {
		fill(self, *shape, color);
	} else {
		self.pen.setColor(color);
		self.painter.setPen(self.pen);
		stroke(self, *shape);
	}
}

void close_qt(void *opened)
{
	delete static_cast<context *>(opened);
}
} // namespace

const painter painter_qt = { "Qt", open_qt, draw_qt, close_qt };
