#include "render/figure/svg_curve.hpp"

#include <cmath>

#include "core/result/words.hpp"

namespace planarflow {
namespace {

/// From 0, at most six multiples of 1, 2 or 5 times a power of ten.
std::vector<double> round_ticks(double end) {
  const double power = std::pow(10, std::floor(std::log10(end / 5)));
  double step = 10 * power;
  for (const double factor : {5, 2, 1}) {
    if (end < 6 * factor * power) step = factor * power;
  }
  std::vector<double> ticks;
  for (int count = 0; count * step <= end; ++count) ticks.push_back(count * step);
  return ticks;
}

std::string tick_text(double value) {
  return in_groups(fmt::format("{:.10g}", value));
}

}  // namespace

void draw_curve(Svg& svg, const Timeline& timeline, const Box& box) {
  constexpr Font font{10.5, Font::Face::plain, colour::slate};
  constexpr double tick = 3;
  const Point best = timeline.best_case.empty() ? Point() : timeline.best_case.back();
  const Point end{std::max(timeline.curve.back().x, best.x),
                  std::max(timeline.curve.back().y, best.y)};
  const double west = box.low.x + font.width_of(tick_text(end.y)) + 2 * tick;
  const double east = box.high.x - font.size;
  const double foot = box.high.y - 2.6 * font.size;
  const auto x_of = [&](double minute) { return west + (east - west) * minute / end.x; };
  const auto y_of = [&](double amount) { return foot - (foot - box.low.y) * amount / end.y; };

  std::string axes = fmt::format("M{:.1f} {:.1f}V{:.1f}H{:.1f}", west, box.low.y, foot, east);
  for (const double minute : round_ticks(end.x)) {
    axes += fmt::format("M{:.1f} {:.1f}v{}", x_of(minute), foot, tick);
    svg.write({x_of(minute), foot + tick + font.size}, tick_text(minute), font, Svg::Align::centre);
  }
  for (const double amount : round_ticks(end.y)) {
    axes += fmt::format("M{:.1f} {:.1f}h{}", west, y_of(amount), -tick);
    svg.write({west - 2 * tick, y_of(amount) + font.size / 3}, tick_text(amount), font,
              Svg::Align::right);
  }
  svg.write({(west + east) / 2, box.high.y}, "minutes", font, Svg::Align::centre);
  svg.stroke(axes, colour::grey, 1);

  const double nine_tenths = y_of(0.9 * end.y);
  svg.stroke(fmt::format("M{:.1f} {:.1f}H{:.1f}", west, nine_tenths, east), colour::slate, 0.8,
             R"(stroke-dasharray="3 3")");
  svg.write({west + tick, nine_tenths - tick}, "90%", font);

  const auto path_of = [&](std::span<const Point> curve) {
    std::string path;
    for (const auto [minute, amount] : curve)
      path += fmt::format("{}{:.1f} {:.1f}", path.empty() ? 'M' : ' ', x_of(minute), y_of(amount));
    return path;
  };
  svg.stroke(path_of(timeline.curve), colour::green, 2);
  if (timeline.best_case.empty()) return;
  svg.stroke(path_of(timeline.best_case), colour::blue, 1.5, R"(stroke-dasharray="5 3")");
  svg.write({east, foot - 2 * tick}, "dashed: the best case", font, Svg::Align::right);
}

}  // namespace planarflow
