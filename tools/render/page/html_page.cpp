// A map as one page that needs no network. page.js draws the data that is written here.
// What it prints is the figure, which is a brief of one page.
#include <cmath>

#include "core/result/json.hpp"
#include "core/result/layer_type.hpp"
#include "output/svg.hpp"
#include "render/drawings.hpp"
#include "render/figure/svg_curve.hpp"
#include "render/page/page_assets.hpp"

namespace planarflow {
namespace {

/// Coordinates are whole steps from the corner of the extent.
constexpr double steps_across = 1 << 22;

/// Inside a script element, only "<" can end the data. The indentation goes too.
std::string without_markup(std::string_view json) {
  std::string safe;
  safe.reserve(json.size());
  while (!json.empty()) {
    std::string_view line = json.substr(0, std::min(json.find('\n'), json.size() - 1) + 1);
    json.remove_prefix(line.size());
    line.remove_prefix(line.find_first_not_of(' '));
    for (std::size_t at = 0; (at = line.find('<')) != std::string_view::npos;
         line.remove_prefix(at + 1))
      safe.append(line.substr(0, at)).append("\\u003c");
    safe += line;
  }
  return safe;
}

class PageData {
 public:
  explicit PageData(const Map& map) : map_(map), extent_(map.whole_frame()) {
    step_ = std::max(extent_.high.x - extent_.low.x, extent_.high.y - extent_.low.y) / steps_across;
  }

  std::string text(std::span<const Name> names, const TileSource& tiles) const {
    const Box frame = map_.frame();
    const std::string json =
        Json::object(
            {{"title", map_.brief.title},
             {"question", map_.brief.question},
             {"answer", map_.brief.answer},
             {"findings", Json::strings(map_.brief.findings)},
             {"assumptions", Json::strings(map_.brief.assumptions)},
             {"credit", map_.credit()},
             {"command", map_.brief.command},
             {"tiles", Json::object({{"address", tiles.address},
                                     {"credit", tiles.credit},
                                     {"needsReferer", tiles.needs_referer}})},
             {"attribution", map_.dataset().attribution},
             {"names", Json::array(names, [&](const Name& name) { return name_json(name); })},
             {"timeline", map_.timeline ? timeline_json(*map_.timeline) : Json()},
             {"chart", map_.chart ? map_.chart->title : ""},
             {"mercator", map_.projection().is_mercator()},
             {"metresPerUnit", map_.projection().metres_per_unit(frame.centre())},
             {"origin", Json::array({extent_.low.x, extent_.low.y})},
             {"step", step_},
             {"frame", path(std::array{frame.low, frame.high})},
             {"sheets",
              Json::array(map_.sheets(), [&](const Sheet& sheet) { return sheet_json(sheet); })}})
            .text();
    return without_markup(json);
  }

 private:
  /// Each point as its difference from the one before.
  void append_path(std::span<const Point> points, std::string& text) const {
    std::array<std::int64_t, 2> last{};
    for (const Point& point : points) {
      const std::array<std::int64_t, 2> at{std::llrint((point.x - extent_.low.x) / step_),
                                           std::llrint((point.y - extent_.low.y) / step_)};
      for (const std::size_t axis : {0, 1}) {
        const fmt::format_int difference(at[axis] - last[axis]);
        if (&point != points.data() || axis > 0) text += ' ';
        text.append(difference.data(), difference.size());
      }
      last = at;
    }
  }

  Json path(std::span<const Point> points) const {
    std::string text;
    append_path(points, text);
    return text;
  }

  static Json timeline_json(const Timeline& timeline) {
    const auto pair = [](Point point) { return Json::array({point.x, point.y}); };
    return Json::object({{"noun", timeline.noun},
                         {"curve", Json::array(timeline.curve, pair)},
                         {"bestCase", Json::array(timeline.best_case, pair)},
                         {"caught", Json::array(timeline.caught, std::identity{})}});
  }

  Json name_json(const Name& name) const {
    constexpr std::array kinds{"terminal", "town",   "village", "station",
                               "water",    "street", "digit"};
    return Json::array(
        {kinds.at(static_cast<std::size_t>(name.kind)), name.text, path(name.points)});
  }

  /// For each pen, its lines as one text, with semicolons. A hole winds against its ring, so
  /// filling all at once leaves it empty.
  Json backdrop_json(const Sheet& sheet) const {
    std::vector<std::string> by_pen(sheet.pens.size());
    for (const Mark& mark : sheet.marks) {
      std::string& lines = by_pen[mark.pen];
      append_path(mark.points, lines.empty() ? lines : lines += ';');
      for (const Polyline& hole : mark.holes) append_path(hole, lines += ';');
    }
    return Json::strings(by_pen);
  }

  Json mark_json(const Sheet& sheet, const Mark& mark) const {
    const double weight = std::round(100 * mark.weight) / 100;
    if (sheet.time == Sheet::Time::moment)
      return Json::array({path(mark.points), weight,
                          mark.frames.substr(0, mark.frames.find_last_not_of('0') + 1)});
    const Json entry = mark.entry
                           ? Json::object({{"tag", mark.entry->tag},
                                           {"name", mark.entry->name},
                                           {"remark", mark.entry->remark},
                                           {"amount", mark.entry->amount},
                                           {"anchor", path(std::array{sheet.anchor_of(mark)})}})
                           : Json();
    return Json::array({path(mark.points), mark.pen, weight, entry, Json::strings(mark.values),
                        Json::array(mark.holes, [&](const Polyline& hole) { return path(hole); })});
  }

  Json sheet_json(const Sheet& sheet) const {
    constexpr std::array styles{"plain", "backdrop", "dashed", "closed", "arrows", "highlighted"};
    constexpr std::array times{"always", "whole", "moment"};
    const auto pen_json = [](const Pen& pen) {
      return Json::object({{"meaning", pen.meaning},
                           {"colour", pen.colour},
                           {"width", pen.width},
                           {"isRing", pen.is_ring}});
    };
    return Json::object({{"title", sheet.title},
                         {"shape", name_of(sheet.shape)},
                         {"style", styles.at(static_cast<std::size_t>(sheet.style))},
                         {"shown", sheet.shown},
                         {"time", times.at(static_cast<std::size_t>(sheet.time))},
                         {"badge", sheet.badge},
                         {"rest", sheet.rest},
                         {"pens", Json::array(sheet.pens, pen_json)},
                         {"fields", Json::strings(sheet.fields)},
                         {"marks", sheet.style == Sheet::Style::backdrop
                                       ? backdrop_json(sheet)
                                       : Json::array(sheet.marks, [&](const Mark& mark) {
                                           return mark_json(sheet, mark);
                                         })}});
  }

  const Map& map_;
  Box extent_;
  double step_ = 1;
};

std::string chart_markup(const Map& map) {
  if (!map.chart) return "";
  Svg svg;
  draw_chart(svg, *map.chart, {{0, 10}, {300, 165}});
  return fmt::format(R"(<svg viewBox="0 0 310 170" role="img" aria-label="{}">{}</svg>)",
                     escaped_markup(map.chart->title), svg.body());
}

}  // namespace

std::string html_page(const Map& map, const TileSource& tiles) {
  const std::vector<Name> names = map.names();
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: {}">
<title>{}</title>
<link rel="icon" href="data:,">
<style>{}{}</style>
</head>
<body>
<aside id="panel"></aside>
<main id="map"></main>
<article id="brief">{}</article>
<template id="chart">{}</template>
<script id="data" type="application/json">{}</script>
<script>/* Leaflet, (c) Vladimir Agafonkin and CloudMade, under the BSD 2-Clause licence. */
{}
</script>
<script>{}</script>
</body>
</html>
)",
                     tiles.origin, escaped_markup(map.brief.title), leaflet_css, page_css,
                     svg_figure(map, names), chart_markup(map), PageData(map).text(names, tiles),
                     leaflet_js, page_js);
}

}  // namespace planarflow
