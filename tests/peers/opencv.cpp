/* OpenCV, with 8-connected lines and with anti-aliased ones. */
#include <opencv2/imgproc.hpp>
#include <vector>

#include "peer.h"

namespace
{

struct opencv {
	cv::Mat image;
	std::vector<cv::Point> points;
	std::vector<const cv::Point *> contours;
	std::vector<int> lengths;
};

bool open_opencv(peer *self)
{
	self->state =
		new opencv{ cv::Mat(self->height, self->width, CV_8UC4, self->pixels), {}, {}, {} };
	return true;
}

bool load_opencv(peer *self)
{
	opencv &state = *static_cast<opencv *>(self->state);

	state.points.clear();
	state.contours.clear();
	state.points.reserve(2 * self->batch.count);
	state.lengths.assign(self->batch.count, 2);
	for (size_t i = 0; i < self->batch.count; i++) {
		const fbl_segment &line = self->batch.segments[i];

		state.contours.push_back(&state.points.emplace_back(line.x0, line.y0));
		state.points.emplace_back(line.x1, line.y1);
	}
	return true;
}

cv::Scalar scalar_of(uint32_t rgb)
{
	const auto *bytes = reinterpret_cast<const uint8_t *>(&rgb);

	return cv::Scalar(bytes[0], bytes[1], bytes[2], bytes[3]);
}

/* One colour goes in one call, which converts it only once. */
template <cv::LineTypes type> void draw_opencv(peer *self)
{
	opencv &state = *static_cast<opencv *>(self->state);
	const peer_batch &batch = self->batch;

	if (!batch.colors) {
		cv::polylines(state.image, state.contours.data(), state.lengths.data(),
			      static_cast<int>(batch.count), false, scalar_of(batch.color), 1,
			      type);
		return;
	}
	for (size_t i = 0; i < batch.count; i++)
		cv::line(state.image, state.points[2 * i], state.points[2 * i + 1],
			 scalar_of(batch.colors[i]), 1, type);
}

void close_opencv(peer *self)
{
	delete static_cast<opencv *>(self->state);
}

} // namespace

const peer_ops peer_opencv = {
	"OpenCV", false, open_opencv, load_opencv, draw_opencv<cv::LINE_8>, close_opencv,
};

const peer_ops peer_opencv_aa = {
	"OpenCV LINE_AA", false, open_opencv, load_opencv, draw_opencv<cv::LINE_AA>, close_opencv,
};
