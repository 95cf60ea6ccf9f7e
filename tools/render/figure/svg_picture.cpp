#include "render/figure/svg_picture.hpp"

#include <algorithm>
#include <cmath>

namespace planarflow {
namespace {

void draw_path(Svg& svg, std::string_view path, const Sheet& sheet, const Pen& pen, double weight) {
  using enum Sheet::Style;
  if (sheet.shape != Layer::Shape::polygon) {
    const bool is_broken = sheet.style == dashed || sheet.style == closed;
    if (sheet.style == dashed) svg.stroke(path, colour::white, pen.width * weight);
    svg.stroke(path, pen.colour, pen.width * weight,
               is_broken ? R"(stroke-dasharray="4 3" stroke-linecap="butt")" : "");
    if (pen.is_ring) svg.stroke(path, colour::white, pen.width * weight / 2);
  } else if (sheet.style == backdrop) {
    svg.fill(path, pen.colour);
  } else {
    svg.fill(path, sheet.style == closed ? "url(#hatching)" : pen.colour,
             fmt::format(R"(fill-opacity="{}" stroke="{}")", sheet.style == closed ? 0.6 : 0.1,
                         pen.colour));
  }
}

void draw_cross(Svg& svg, Point at, const Pen& pen) {
  const std::string path = fmt::format("M{:.1f} {:.1f}l9 9m0-9l-9 9", at.x - 4.5, at.y - 4.5);
  svg.stroke(path, colour::white, 5.5);
  svg.stroke(path, pen.colour, 2.6);
}

/// Each coordinate with a space after it.
void append_tenths(Point tenths, std::string& path) {
  for (const double coordinate : {tenths.x, tenths.y}) {
    const auto size = static_cast<std::int64_t>(std::min(std::abs(coordinate), 1e18));
    const fmt::format_int whole(size / 10);
    if (coordinate < 0) path += '-';
    path.append(whole.data(), whole.size());
    if (size % 10 != 0) (path += '.') += static_cast<char>('0' + size % 10);
    path += ' ';
  }
}

class SheetPainter {
 public:
  SheetPainter(Svg& svg, const Sheet& sheet, const View& view)
      : svg_(svg), sheet_(sheet), view_(view) {
    const Box shown = view.shown();
    for (const Mark& mark : sheet.marks) {
      if (bounding_box(mark.points).meets(shown)) marks_.push_back(&mark);
    }
  }

  /// Only the lowest highlighted sheet has a rim, as a second would hide the first.
  void paint_rim() {
    for_each_path([&](std::string_view path, const Mark& mark) {
      svg_.stroke(path, colour::white, sheet_.pens[mark.pen].width * mark.weight + 4);
    });
  }

  void paint() {
    for_each_path([&](std::string_view path, const Mark& mark) {
      draw_path(svg_, path, sheet_, sheet_.pens[mark.pen], mark.weight);
    });
    if (sheet_.shape != Layer::Shape::line) return;
    if (sheet_.style == Sheet::Style::closed)
      paint_spaced(
          30, [&](const Mark& mark, Point at) { draw_cross(svg_, at, sheet_.pens[mark.pen]); });
    if (sheet_.style == Sheet::Style::arrows)
      paint_spaced(55, [&](const Mark& mark, Point at) { draw_arrow(mark, at); });
  }

 private:
  /// In steps of whole tenths of a pixel, which keeps a city's file small. Points within a pixel of
  /// the last are left out. A dot is a line without length.
  void append_line(std::span<const Point> points, std::string& path) const {
    const auto in_tenths = [&](Point point) {
      const Point at = view_(point);
      return Point{std::rint(10 * at.x), std::rint(10 * at.y)};
    };
    Point last = in_tenths(points.front());
    append_tenths(last, path += 'M');
    path.back() = 'l';
    for (const Point& point : points.subspan(points.size() > 1 ? 1 : 0)) {
      const Point at = in_tenths(point);
      const Point move{at.x - last.x, at.y - last.y};
      if (move.x * move.x + move.y * move.y < 100 && &point != &points.back()) continue;
      if (at == last) {
        path += "0.01 0 ";
      } else {
        append_tenths(move, path);
      }
      last = at;
    }
    path.back() = sheet_.shape == Layer::Shape::polygon ? 'Z' : '\n';
  }

  /// Marks that look alike share a path, in pieces that XML parsers accept.
  template <class Draw>
  void for_each_path(Draw draw) const {
    constexpr std::size_t longest_path = 100'000;
    std::string path;
    for (std::size_t i = 0; i < marks_.size(); ++i) {
      const Mark& mark = *marks_[i];
      append_line(mark.points, path);
      for (const Polyline& hole : mark.holes) append_line(hole, path);
      const bool goes_on = i + 1 < marks_.size() && marks_[i + 1]->pen == mark.pen &&
                           marks_[i + 1]->weight == mark.weight;
      if (!goes_on || path.size() > longest_path || sheet_.shape == Layer::Shape::polygon)
        draw(std::exchange(path, {}), mark);
    }
  }

  /// Calls `draw` at the middle of marks, but never within `spacing` pixels of another call.
  template <class Draw>
  void paint_spaced(double spacing, Draw draw) const {
    Polyline drawn;
    for (const Mark* mark : marks_) {
      const Point at = view_(sheet_.anchor_of(*mark));
      const auto is_near = [&](Point other) {
        return std::hypot(at.x - other.x, at.y - other.y) < spacing;
      };
      const bool is_too_short =
          sheet_.style == Sheet::Style::arrows && view_.scale * length_of(mark->points) < 14;
      if (is_too_short || !view_.box.contains(at) || std::ranges::any_of(drawn, is_near)) continue;
      drawn.push_back(at);
      draw(*mark, at);
    }
  }

  void draw_arrow(const Mark& mark, Point at) const {
    const Point from = view_(mark.points.front());
    const Point to = view_(mark.points.back());
    const double angle = std::atan2(to.y - from.y, to.x - from.x);
    const Pen& pen = sheet_.pens[mark.pen];
    const double size = 3 + pen.width * mark.weight * 0.7;
    const Point along{size * std::cos(angle), size * std::sin(angle)};
    svg_.fill(fmt::format("M{:.1f} {:.1f}l{:.1f} {:.1f} {:.1f} {:.1f}Z", at.x + along.x,
                          at.y + along.y, -2 * along.x - 0.8 * along.y,
                          -2 * along.y + 0.8 * along.x, 1.6 * along.y, -1.6 * along.x),
              pen.colour);
  }

  Svg& svg_;
  const Sheet& sheet_;
  const View& view_;
  std::vector<const Mark*> marks_;
};

}  // namespace

View::View(const Box& frame, const Box& box_on_page)
    : box(box_on_page),
      middle(frame.centre()),
      scale(std::min(size_of(box).x / size_of(frame).x, size_of(box).y / size_of(frame).y)) {}

Box View::shown() const {
  const Point half{size_of(box).x / scale / 2, size_of(box).y / scale / 2};
  return {{middle.x - half.x, middle.y - half.y}, {middle.x + half.x, middle.y + half.y}};
}

std::string outline_path(const Box& box) {
  return fmt::format("M{0:.1f} {1:.1f}H{2:.1f}V{3:.1f}H{0:.1f}Z", box.low.x, box.low.y, box.high.x,
                     box.high.y);
}

void draw_sheets(Svg& svg, const Map& map, const View& view, std::string_view id) {
  svg.add(
      fmt::format("<clipPath id=\"{0}\"><path d=\"{1}\"/></clipPath><g clip-path=\"url(#{0})\">\n",
                  id, outline_path(view.box)));
  bool has_rim = false;
  for (const Sheet& sheet : map.sheets()) {
    if (!is_in_figure(sheet)) continue;
    SheetPainter painter(svg, sheet, view);
    if (sheet.style == Sheet::Style::highlighted && !std::exchange(has_rim, true))
      painter.paint_rim();
    painter.paint();
  }
  svg.add("</g>\n");
  svg.stroke(outline_path(view.box), colour::grey, 1);
}

void draw_sample(Svg& svg, const Sheet& sheet, const Pen& pen, Point middle) {
  constexpr std::array samples{"h0.01", "m-11 0h22", "m-11 -6h22v12h-22Z"};
  draw_path(svg,
            fmt::format("M{:.1f} {:.1f}{}", middle.x, middle.y,
                        samples.at(static_cast<std::size_t>(sheet.shape))),
            sheet, pen, 1);
  if (sheet.style == Sheet::Style::closed && sheet.shape == Layer::Shape::line)
    draw_cross(svg, middle, pen);
}

}  // namespace planarflow
