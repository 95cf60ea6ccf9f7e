// A part of a map within a box of a figure.
#pragma once

#include "core/map/map.hpp"
#include "output/svg.hpp"

namespace planarflow {

/// From the map's coordinates to the figure's. All of `frame` lies in `box`, in its middle.
struct View {
  View(const Box& frame, const Box& box_on_page);

  Point operator()(Point point) const {
    return {box.centre().x + scale * (point.x - middle.x),
            box.centre().y - scale * (point.y - middle.y)};
  }
  Box operator()(const Box& area) const {
    return bounding_box(std::array{(*this)(area.low), (*this)(area.high)});
  }
  /// All that the box shows.
  Box shown() const;

  Box box;
  Point middle;
  double scale = 1;
};

inline bool is_in_figure(const Sheet& sheet) {
  return sheet.shown && sheet.time != Sheet::Time::moment;
}

std::string outline_path(const Box& box);

/// The sheets, clipped. Each picture of a figure needs an `id` of its own.
void draw_sheets(Svg& svg, const Map& map, const View& view, std::string_view id);
/// A short piece in this pen, for the legend.
void draw_sample(Svg& svg, const Sheet& sheet, const Pen& pen, Point middle);

/// Scale, north, a badge for each entry, and as many names as fit. None covers another.
void write_labels(Svg& svg, const Map& map, std::span<const Name> names, const View& view);
void draw_badge(Svg& svg, const Sheet& sheet, const Entry& entry, Point middle);

}  // namespace planarflow
