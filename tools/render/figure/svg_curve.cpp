#include "render/figure/svg_curve.hpp"

#include <algorithm>
#include <cmath>

#include "core/result/words.hpp"

namespace planarflow {
namespace {

/// From 0, at most six multiples of 1, 2 or 5 times a power of ten, at least so far apart.
std::vector<double> round_ticks(double end, double least_step = 0) {
  const double power = std::pow(10, std::floor(std::log10(std::max(end / 5, least_step))));
  double step = 10 * power;
  for (const double factor : {5, 2, 1}) {
    if (end < 6 * factor * power && factor * power >= least_step) step = factor * power;
  }
  std::vector<double> ticks;
  for (int count = 0; count * step <= end; ++count) ticks.push_back(count * step);
  return ticks;
}

std::string tick_text(double value) {
  return in_groups(fmt::format("{:.10g}", value));
}

double widest_tick(double end, const Font& font) {
  double widest = 0;
  for (const double tick : round_ticks(end))
    widest = std::max(widest, font.width_of(tick_text(tick)));
  return widest;
}

/// Two axes from 0, with ticks. The box holds their labels too.
struct Axes {
  static constexpr Font font{10.5, Font::Face::plain, colour::slate};
  static constexpr double tick = 3;

  double x_of(double x) const { return west + (east - west) * x / end.x; }
  double y_of(double y) const { return foot - (foot - box.low.y) * y / end.y; }

  std::string path_of(std::span<const Point> curve) const {
    std::string path;
    for (const auto [x, y] : curve)
      path += fmt::format("{}{:.1f} {:.1f}", path.empty() ? 'M' : ' ', x_of(x), y_of(y));
    return path;
  }

  void draw(Svg& svg, std::string_view across, double least_step = 0) const {
    std::string axes = fmt::format("M{:.1f} {:.1f}V{:.1f}H{:.1f}", west, box.low.y, foot, east);
    for (const double x : round_ticks(end.x, least_step)) {
      axes += fmt::format("M{:.1f} {:.1f}v{}", x_of(x), foot, tick);
      svg.write({x_of(x), foot + tick + font.size}, tick_text(x), font, Svg::Align::centre);
    }
    for (const double y : round_ticks(end.y)) {
      axes += fmt::format("M{:.1f} {:.1f}h{}", west, y_of(y), -tick);
      svg.write({west - 2 * tick, y_of(y) + font.size / 3}, tick_text(y), font, Svg::Align::right);
    }
    svg.write({(west + east) / 2, box.high.y}, across, font, Svg::Align::centre);
    svg.stroke(axes, colour::grey, 1);
  }

  Box box;
  Point end;
  double west = box.low.x + widest_tick(end.y, font) + 2 * tick;
  double east = box.high.x - font.size;
  double foot = box.high.y - 2.6 * font.size;
};

}  // namespace

void draw_curve(Svg& svg, const Timeline& timeline, const Box& box) {
  const Point best = timeline.best_case.empty() ? Point() : timeline.best_case.back();
  const Axes axes{
      box, {std::max(timeline.curve.back().x, best.x), std::max(timeline.curve.back().y, best.y)}};
  axes.draw(svg, "minutes");

  const double nine_tenths = axes.y_of(0.9 * axes.end.y);
  svg.stroke(fmt::format("M{:.1f} {:.1f}H{:.1f}", axes.west, nine_tenths, axes.east), colour::slate,
             0.8, R"(stroke-dasharray="3 3")");
  svg.write({axes.west + Axes::tick, nine_tenths - Axes::tick}, "90%", Axes::font);

  svg.stroke(axes.path_of(timeline.curve), colour::green, 2);
  if (timeline.best_case.empty()) return;
  svg.stroke(axes.path_of(timeline.best_case), colour::blue, 1.5, R"(stroke-dasharray="5 3")");
  svg.write({axes.east, axes.foot - 2 * Axes::tick}, "dashed: the best case", Axes::font,
            Svg::Align::right);
}

void draw_chart(Svg& svg, const Chart& chart, const Box& box) {
  const bool has_steps = chart.steps_until > 0;
  const Axes axes{box,
                  {std::max(chart.points.back().x, chart.steps_until),
                   std::ranges::max(chart.points, {}, &Point::y).y}};
  // Long numbers need fewer ticks, and what is counted needs whole ones.
  axes.draw(svg, chart.across,
            has_steps
                ? 1.3 * widest_tick(axes.end.x, Axes::font) * axes.end.x / (axes.east - axes.west)
                : 1);
  Polyline line;
  std::string dots;
  for (const Point point : chart.points) {
    if (has_steps && !line.empty()) line.push_back({point.x, line.back().y});
    line.push_back(point);
    dots += axes.path_of({&point, 1}) + "h0";
  }
  if (has_steps) line.push_back({axes.end.x, line.back().y});
  svg.stroke(axes.path_of(line), colour::blue, 1.5);
  svg.stroke(dots, colour::blue, chart.points.size() > 30 ? 3 : 6, R"(stroke-linecap="round")");
}

}  // namespace planarflow
