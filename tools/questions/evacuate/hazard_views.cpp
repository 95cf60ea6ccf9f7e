#include "questions/evacuate/hazard_views.hpp"

#include "core/result/shapes.hpp"
#include "questions/shared/minutes.hpp"

namespace planarflow {
namespace {

Polyline ring_of(const Box& box) {
  return {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}, box.low};
}

void add_ground(Map& map, const Timing& timing, double end) {
  Sheet whole{.title = "Reached by the hazard",
              .shape = Layer::Shape::polygon,
              .pens = {{"", colour::ash}, {"", colour::ember}},
              .style = Sheet::Style::backdrop,
              .time = Sheet::Time::whole};
  Sheet moment{.title = "The hazard at that time",
               .shape = Layer::Shape::polygon,
               .pens = {{"The hazard at that time", colour::ember}},
               .time = Sheet::Time::moment};
  for (const auto& [box, minute] : timing.hazard) {
    const Polyline ring = map.projection().project(ring_of(box));
    whole.marks.push_back({.points = ring, .pen = minute <= end ? 1U : 0U});
    if (minute <= end) moment.marks.push_back({.points = ring, .frames = frames_from(map, minute)});
  }
  whole.pens[0].meaning = fmt::format("Reached after minute {:.0f}", end);
  whole.pens[1].meaning = fmt::format("Reached by minute {:.0f}", end);
  map.add(std::move(whole));
  map.add(std::move(moment));
}

}  // namespace

const LayerType closing_roads_type{"closing",
                                   "Roads that close",
                                   Layer::Shape::line,
                                   {{"id"}, {"name"}, {"minute", Layer::Type::real}},
                                   {{{"Closes", colour::vermilion}}}};

Layer closures_layer(const Dataset& dataset, const Timing& timing) {
  return closing_roads_type.with([&dataset, &timing](const Layer::Emit& emit) {
    for (const auto [edge, minute] : timing.closures) {
      emit(shape_of(dataset, forward_dart(edge)),
           {dataset.id(edge), dataset.name(edge), to_hundredths(minute)});
    }
  });
}

void extend_timeline(Map& map, double frame_minutes, double minute) {
  std::vector<Point>& curve = map.timeline->curve;
  const Point end = curve.back();
  minute = std::min(minute, 3 * std::max(end.x, 10 * frame_minutes));
  if (minute <= end.x) return;
  curve.pop_back();
  while (curve.empty() || curve.back().x < minute)
    curve.push_back(
        {std::round(100 * frame_minutes * static_cast<double>(curve.size())) / 100, end.y});
}

std::string frames_from(const Map& map, double minute, char digit) {
  std::string frames;
  for (const Point moment : map.timeline->curve) frames += moment.x >= minute ? digit : '0';
  return frames;
}

void add_hazard(Map& map, const Timing& timing) {
  const double end = map.timeline->curve.back().x;
  add_ground(map, timing, end);
  const Layer closures = closures_layer(map.dataset(), timing);
  auto closure = timing.closures.begin();
  map.add({.title = "Roads that close",
           .pens = {{fmt::format("Closed by minute {:.0f}", end), colour::vermilion, 1.2}},
           .style = Sheet::Style::dashed,
           .time = Sheet::Time::whole},
          closures, [&](Map::Row /*row*/, Mark& mark) {
            if (closure++->minute > end) mark.points.clear();
          });
  closure = timing.closures.begin();
  map.add({.title = "Closed at that time",
           .pens = {{"Closed at that time", colour::vermilion, 1.5}},
           .time = Sheet::Time::moment},
          closures, [&](Map::Row /*row*/, Mark& mark) {
            mark.frames = frames_from(map, closure->minute);
            mark.values.clear();
            if (closure++->minute > end) mark.points.clear();
          });
}

}  // namespace planarflow
