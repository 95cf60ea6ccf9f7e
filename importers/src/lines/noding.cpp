#include "lines/noding.hpp"

#include <map>

#include "common/strings.hpp"
#include "geo/geometry.hpp"
#include "lines/doubled_lines.hpp"
#include "lines/line_repair.hpp"
#include "lines/shared_vertices.hpp"

namespace planarflow {
namespace {

using Visit = SharedVertices::Visit;

/// Where lines are cut. The junctions are numbered as they are found.
class Junctions {
 public:
  static constexpr std::uint32_t bend = UINT32_MAX;

  Junctions(const std::vector<DrawnLine>& lines, const SharedVertices& vertices)
      : lines_(lines), vertices_(vertices) {
    for (const DrawnLine& line : lines) first_.push_back(first_.back() + line.points.size());
    junction_.resize(first_.back(), bend);
    vertices.for_each_position([&](std::span<const Visit> visits) { join(visits); });
  }

  std::uint32_t count() const { return count_; }
  std::uint32_t at(std::size_t line, std::size_t index) const {
    return junction_[first_[line] + index];
  }

 private:
  using Groups = std::map<double, std::vector<Visit>>;

  // Lines that pass through join by level. An end with a level of its own joins what is on that,
  // or else a line that climbs past it. Any other end joins those on the level nearest its line's.
  double level_joined_by(const Visit& end, const Groups& passing) const {
    const DrawnLine& line = lines_[end.line];
    if (!line.end_levels) {
      const auto distance = [&](const auto& group) { return std::abs(group.first - line.level); };
      return passing.empty() ? 0 : std::ranges::min_element(passing, {}, distance)->first;
    }
    const double own = line.end_levels->at(end.index == 0 ? 0 : 1);
    for (const auto& [level, visits] : passing) {
      const auto [low, high] = std::ranges::minmax(
          lines_[visits.front().line].end_levels.value_or(std::array{level, level}));
      if (!passing.contains(own) && low <= own && own <= high) return level;
    }
    return own;
  }

  void join(std::span<const Visit> visits) {
    if (visits.size() == 1 && !vertices_.is_end(visits[0])) return;
    Groups passing;
    for (const Visit& visit : visits) {
      if (!vertices_.is_end(visit)) passing[lines_[visit.line].level].push_back(visit);
    }
    Groups by_level = passing;
    for (const Visit& visit : visits) {
      if (!vertices_.is_end(visit)) continue;
      // Levels are whole numbers. Heights that differ by less are the same.
      const double level = level_joined_by(visit, passing);
      const auto near = by_level.upper_bound(level - 1);
      by_level[near != by_level.end() && near->first < level + 1 ? near->first : level].push_back(
          visit);
    }
    for (const auto& [level, joined] : by_level) {
      if (joined.size() == 1 && !vertices_.is_end(joined[0])) continue;
      for (const Visit& visit : joined) junction_[first_[visit.line] + visit.index] = count_;
      ++count_;
    }
  }

  const std::vector<DrawnLine>& lines_;
  const SharedVertices& vertices_;
  std::vector<std::size_t> first_{0};
  std::vector<std::uint32_t> junction_;
  std::uint32_t count_ = 0;
};

/// A street is far shorter than a degree, and far longer than any other unit.
bool looks_like_degrees(const std::vector<DrawnLine>& lines) {
  constexpr Box globe{{-180, -90}, {360, 90}};
  double length = 0;
  double segments = 0;
  for (const DrawnLine& line : lines) {
    if (!globe.contains(line.points.front()) || !globe.contains(line.points.back())) return false;
    length += Crs().length(line.points);
    segments += static_cast<double>(line.points.size() - 1);
  }
  return length < segments;
}

void repair(std::vector<DrawnLine>& lines, const Crs& crs, const NetworkBuilder& builder) {
  const ReadOptions& options = builder.options();
  if (options.snap_metres > 0 && !crs.known() && options.crs.empty() && looks_like_degrees(lines)) {
    fail(
        "{}: its coordinates look like degrees, but it has no CRS, so --snap cannot measure "
        "metres. Add --crs EPSG:4326, or --crs none to snap in its own units",
        builder.input());
  }
  if (options.snap_metres > 0) snap_loose_ends(lines, crs, options.snap_metres);
  if (options.join_crossings) join_crossings(lines, crs);
}

}  // namespace

void add_noded_lines(std::vector<DrawnLine> lines, std::vector<Point> diamonds,
                     NetworkBuilder& builder) {
  if (lines.empty()) return;
  std::vector<Point> starts;
  starts.reserve(lines.size());
  for (const DrawnLine& line : lines) starts.push_back(line.points.front());
  const Crs crs = builder.crs_for(bounding_box(starts));
  repair(lines, crs, builder);
  const SharedVertices vertices(lines);
  const auto label = [&](std::uint32_t line) { return shortened(builder.id(lines[line].feature)); };
  report_near_misses(lines, vertices.loose_ends(), crs, label, builder.findings());
  report_doubled_lines(lines, vertices, crs, label, builder.findings());

  std::ranges::sort(diamonds, point_less);
  const Junctions junctions(lines, vertices);
  std::vector<Node> nodes(junctions.count(), none<Node>);
  // A line that was cut at the antimeridian ends at 180 degrees, and goes on from -180.
  std::map<std::pair<double, int>, Node> on_antimeridian;
  const auto node_at = [&](std::size_t line, std::size_t index) {
    Node& node = nodes[junctions.at(line, index)];
    if (node != none<Node>) return node;
    const Point point = lines[line].points[index];
    if (crs.geographic && is_on_antimeridian(point)) {
      const auto [twin, is_new] = on_antimeridian.try_emplace({point.y, lines[line].level},
                                                              id_at<Node>(builder.node_count()));
      if (!is_new) return node = twin->second;
    }
    node = builder.add_node(std::to_string(builder.node_count() + 1));
    builder.place(node, point);
    if (std::ranges::binary_search(diamonds, point, point_less)) builder.mark_diamond(node);
    return node;
  };
  for (std::size_t line = 0; line < lines.size(); ++line) {
    const std::span<const Point> points = lines[line].points;
    for (std::size_t first = 0, last = 1; last < points.size(); ++last) {
      if (junctions.at(line, last) == Junctions::bend) continue;
      const Node tail = node_at(line, first);
      builder.add_edge(lines[line].feature, tail, node_at(line, last), lines[line].throughput,
                       points.subspan(first + 1, last - first - 1));
      first = last;
    }
  }
}

}  // namespace planarflow
