// Places labels greedily, the most wanted first: each takes the first free spot of several, and is
// left out if there is none. A badge looks ever farther, and gets a line to its mark. Nothing
// covers a highlighted or closed line, and the name of a street or river covers no line of the
// result, for which it would be taken. labels.js does the same on the page, where the view changes.
#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include "render/figure/svg_picture.hpp"

namespace planarflow {
namespace {

Font font_of(Name::Kind kind) {
  using enum Font::Face;
  constexpr std::array fonts{Font{14, bold},
                             Font{13, bold, colour::slate},
                             Font{11.5, plain, colour::slate},
                             Font{10.5, plain, colour::slate},
                             Font{11, italic, colour::sea},
                             Font{9.5, plain, colour::slate},
                             Font{11}};
  return fonts.at(static_cast<std::size_t>(kind));
}

constexpr double badge_radius = 9;

Box box_around(Point middle, double width, double height) {
  return {{middle.x - width / 2, middle.y - height / 2},
          {middle.x + width / 2, middle.y + height / 2}};
}

constexpr double step = 5;  ///< Between the samples of a line, in pixels.

/// The line's points on the page, as far as it is near the picture, at even steps.
Polyline samples_of(const Polyline& line, const View& view) {
  constexpr double longest_segment = 5000;
  Polyline samples;
  double along = 0;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const std::array segment{view(line[i - 1]), view(line[i])};
    const double length = length_of(segment);
    if (length > longest_segment || !bounding_box(segment).meets(view.box)) continue;
    for (; along < length; along += step)
      samples.push_back(between(segment[0], segment[1], along / length));
    along -= length;
  }
  return samples;
}

/// Where a name may stand from its point, the best first. A station or a terminal is a spot, which
/// its name must leave in view. A place has no sign, so its name must stay over it.
std::vector<Point> shifts_for(Name::Kind kind) {
  switch (kind) {
    case Name::Kind::terminal:
      return {{1, 0},   {-1, 0}, {0, -1}, {0, 1},  {1, -1},
              {-1, -1}, {1, 1},  {-1, 1}, {0, -2}, {0, 2}};
    case Name::Kind::station:
      return {{1, 0}, {-1, 0}, {0, -1}, {0, 1}};
    case Name::Kind::digit:
      return {{0, 0}};
    default:
      return {{0, 0}, {0, -1}, {0, 1}};
  }
}

/// The cells of a grid through which some lines pass.
class Traces {
 public:
  void add(const Polyline& samples) {
    for (const Point point : samples) cells_.emplace(cell_of(point.x), cell_of(point.y));
  }

  bool cross(const Box& box) const {
    for (int column = cell_of(box.low.x); column <= cell_of(box.high.x); ++column) {
      const auto cell = cells_.lower_bound({column, cell_of(box.low.y)});
      if (cell != cells_.end() && *cell <= std::pair(column, cell_of(box.high.y))) return true;
    }
    return false;
  }

 private:
  static int cell_of(double pixels) { return static_cast<int>(std::floor(pixels / 3)); }

  std::set<std::pair<int, int>> cells_;
};

class Labeller {
 public:
  Labeller(Svg& svg, const Map& map, const View& view) : svg_(svg), view_(view) {
    for (const Sheet& sheet : map.sheets()) {
      if (!is_in_figure(sheet) || sheet.style == Sheet::Style::backdrop ||
          sheet.shape != Layer::Shape::line)
        continue;
      for (const Mark& mark : sheet.marks)
        (sheet.style == Sheet::Style::highlighted || sheet.style == Sheet::Style::closed
             ? highlights_
             : results_)
            .add(samples_of(mark.points, view));
    }
  }

  void draw_scale(double metres_per_unit) {
    constexpr double longest_bar = 110;
    const double per_pixel = (metres_per_unit > 0 ? metres_per_unit : 1) / view_.scale;
    const double most = longest_bar * per_pixel;
    double length = std::pow(10, std::floor(std::log10(most)));
    length *= most >= 5 * length ? 5 : most >= 2 * length ? 2 : 1;
    const std::string text = metres_per_unit <= 0
                                 ? fmt::format("{:g} unit{}", length, length == 1 ? "" : "s")
                             : length >= 1000 ? fmt::format("{:g} km", length / 1000)
                                              : fmt::format("{:g} m", length);
    const Font font{11};
    const Point corner{view_.box.low.x + 1, view_.box.high.y - 1};
    const double bar = length / per_pixel;
    cover({{corner.x, corner.y - 22}, {corner.x + bar + 20 + font.width_of(text), corner.y}});
    svg_.stroke(fmt::format("M{:.1f} {:.1f}v5h{:.1f}v-5", corner.x + 8, corner.y - 13, bar),
                colour::black, 1.2);
    svg_.write({corner.x + bar + 14, corner.y - 7}, text, font);
  }

  void draw_north() {
    const Point tip{view_.box.high.x - 15, view_.box.low.y + 6};
    cover({{tip.x - 14, tip.y - 5}, {tip.x + 14, tip.y + 34}});
    svg_.fill(fmt::format("M{:.1f} {:.1f}l6 18-6-4-6 4Z", tip.x, tip.y), colour::black);
    svg_.write({tip.x, tip.y + 30}, "N", {11}, Svg::Align::centre);
  }

  void draw_badges(const Map& map) {
    constexpr std::size_t most_with_names = 6;
    std::vector<Badge> badges;
    for (const Sheet& sheet : map.sheets()) {
      for (const Mark& mark : sheet.marks) {
        if (!mark.entry || !view_.shown().contains(sheet.anchor_of(mark))) continue;
        badges.push_back({&sheet, &*mark.entry, view_(sheet.anchor_of(mark))});
        taken_.push_back(box_around(badges.back().anchor, 10, 10));
      }
    }
    for (Badge& badge : badges) {
      badge.middle = spot_near(badge.anchor);
      const std::string line = fmt::format("M{:.1f} {:.1f} {:.1f} {:.1f}", badge.anchor.x,
                                           badge.anchor.y, badge.middle.x, badge.middle.y);
      svg_.stroke(line, colour::black, 1);
    }
    for (const Badge& badge : badges) {
      draw_badge(svg_, *badge.sheet, *badge.entry, badge.middle);
      if (badges.size() <= most_with_names) write_beside(badge);
    }
  }

  void write_names(std::span<const Name> names) {
    constexpr double pixels_for_a_name = 10'000;
    constexpr int most_streets = 10;
    double room = size_of(view_.box).x * size_of(view_.box).y / pixels_for_a_name;
    int streets = 0;
    for (const Name& name : names) {
      const bool is_place = name.kind < Name::Kind::water;
      if (written_.contains(name.text) || (is_place && room <= 0) ||
          (name.kind == Name::Kind::street && streets == most_streets))
        continue;
      if (!(name.points.size() == 1 ? write_at(name) : write_along(name))) continue;
      if (name.kind != Name::Kind::digit) written_.insert(name.text);
      room -= 1;
      streets += name.kind == Name::Kind::street ? 1 : 0;
    }
  }

 private:
  struct Badge {
    const Sheet* sheet;
    const Entry* entry;
    Point anchor;
    Point middle = {};
  };

  void cover(const Box& box) {
    svg_.fill(outline_path(box), colour::white, R"(fill-opacity="0.85")");
    taken_.push_back(box);
  }

  /// Takes all of the boxes or none.
  bool take(std::span<const Box> boxes) {
    const auto is_free = [&](const Box& box) {
      return view_.box.contains(box.low) && view_.box.contains(box.high) &&
             !highlights_.cross(box) &&
             std::ranges::none_of(taken_, [&](const Box& other) { return box.meets(other); });
    };
    if (!std::ranges::all_of(boxes, is_free)) return false;
    taken_.insert(taken_.end(), boxes.begin(), boxes.end());
    return true;
  }

  /// A picture has room for several times as many badges as a key has entries.
  Point spot_near(Point anchor) {
    constexpr int rings = 60;
    for (int ring = 0; ring < rings; ++ring) {
      const int spots = 8 + 4 * ring;
      for (int spot = 0; spot < spots; ++spot) {
        const double angle = 2 * std::numbers::pi * spot / spots - 0.5;
        const double reach = 22 + 10 * ring;
        const Point middle{anchor.x + reach * std::cos(angle), anchor.y + reach * std::sin(angle)};
        if (take(std::array{grown({middle, middle}, badge_radius + 1)})) return middle;
      }
    }
    return anchor;
  }

  /// The key has the name too, so it is left out where it would cover anything.
  void write_beside(const Badge& badge) {
    const double outwards = badge.middle.x < badge.anchor.x ? -1 : 1;
    for (const double side : {outwards, -outwards}) {
      const Point at{badge.middle.x + side * (badge_radius + 4), badge.middle.y};
      if (!write_if_free(at, {side, 0}, badge.entry->name, {12, Font::Face::bold}, Lines::avoid))
        continue;
      written_.insert(badge.entry->name);
      return;
    }
  }

  enum class Lines { avoid, may_cover };

  /// The text lies from `at` to the side that `shift` points to, or around it.
  bool write_if_free(Point at, Point shift, const std::string& text, const Font& font,
                     Lines lines) {
    const double width = font.width_of(text);
    const Box box = box_around({at.x + shift.x * width / 2, at.y}, width + 4, 1.2 * font.size + 2);
    if ((lines == Lines::avoid && results_.cross(box)) || !take(std::array{box})) return false;
    using enum Svg::Align;
    svg_.write_over(at, text, font, shift.x == 0 ? centre : shift.x > 0 ? left : right);
    return true;
  }

  bool write_at(const Name& name) {
    using enum Name::Kind;
    const Point at = view_(name.points.front());
    if (!view_.box.contains(at)) return false;
    const Font font = font_of(name.kind);
    const std::vector<Point> shifts = shifts_for(name.kind);
    const auto write = [&](Lines lines) {
      return std::ranges::any_of(shifts, [&](Point shift) {
        return write_if_free({at.x + 8 * shift.x, at.y + (font.size + 3) * shift.y}, shift,
                             name.text, font, lines);
      });
    };
    const Box spot = grown({at, at}, 3.5);
    if (name.kind == terminal) taken_.push_back(spot);
    if (name.kind == station && !take(std::array{spot})) return false;
    if (!write(Lines::avoid) && !write(Lines::may_cover)) return false;
    if (name.kind == station)
      svg_.fill(outline_path(grown({at, at}, 2.5)), colour::white,
                fmt::format(R"(stroke="{}")", colour::slate));
    return true;
  }

  /// Beside a straight stretch, of which those nearer the line's middle come first.
  bool write_along(const Name& name) {
    const Font font = font_of(name.kind);
    const double width = font.width_of(name.text);
    const Polyline samples = samples_of(name.points, view_);
    const auto span = static_cast<std::ptrdiff_t>(std::ceil(0.7 * width / step));
    const std::ptrdiff_t starts = std::ssize(samples) - span;
    for (std::ptrdiff_t i = 0; i < starts; ++i) {
      const std::ptrdiff_t first = starts / 2 + (i % 2 == 0 ? i / 2 : -(i + 1) / 2);
      const auto [from, to] = std::minmax(samples[first], samples[first + span],
                                          [](Point one, Point other) { return one.x < other.x; });
      const double chord = length_of(std::array{from, to});
      if (std::abs(chord / (step * static_cast<double>(span)) - 1) > 0.04) continue;
      const Point along{(to.x - from.x) / chord, (to.y - from.y) / chord};
      const Point middle{(from.x + to.x) / 2 + font.size * along.y,
                         (from.y + to.y) / 2 - font.size * along.x};
      std::vector<Box> boxes;
      const int reach = static_cast<int>(width / 2 / step);
      for (int k = -reach; k <= reach; ++k)
        boxes.push_back(box_around({middle.x + k * step * along.x, middle.y + k * step * along.y},
                                   1.4 * font.size, 1.4 * font.size));
      const auto is_crossed = [&](const Box& box) { return results_.cross(grown(box, -3)); };
      if (std::ranges::any_of(boxes, is_crossed) || !take(boxes)) continue;
      svg_.write_over(middle, name.text, font, Svg::Align::centre,
                      std::atan2(along.y, along.x) * 180 / std::numbers::pi);
      return true;
    }
    return false;
  }

  Svg& svg_;
  const View& view_;
  Traces highlights_;
  Traces results_;
  std::vector<Box> taken_;
  std::set<std::string_view> written_;
};

}  // namespace

void write_labels(Svg& svg, const Map& map, std::span<const Name> names, const View& view) {
  Labeller labeller(svg, map, view);
  labeller.draw_scale(map.projection().metres_per_unit(view.middle));
  if (map.projection().is_mercator()) labeller.draw_north();
  labeller.draw_badges(map);
  labeller.write_names(names);
}

void draw_badge(Svg& svg, const Sheet& sheet, const Entry& entry, Point middle) {
  svg.add(fmt::format(
      R"(<circle class="badge" cx="{:.1f}" cy="{:.1f}" r="{}" fill="{}" stroke="#fff"/>)", middle.x,
      middle.y, badge_radius, sheet.badge));
  svg.write({middle.x, middle.y + 3.7}, entry.tag,
            {10.5, Font::Face::bold, sheet.badge == colour::black ? colour::white : colour::black},
            Svg::Align::centre);
}

}  // namespace planarflow
