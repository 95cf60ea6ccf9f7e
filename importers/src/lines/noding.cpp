#include "lines/noding.hpp"

#include <map>

#include "common/strings.hpp"
#include "lines/line_repair.hpp"
#include "lines/shared_vertices.hpp"

namespace planarflow {
namespace {

using Visit = SharedVertices::Visit;

constexpr FindingKind doubled_lines{
    "doubled_lines",
    "lines are drawn twice in a direction in which both are open, and their capacities add up",
    "Remove the copies, or name a field that makes each one-way with --direction"};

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
  // Lines that pass through join by level. An end joins those on the level nearest its own.
  void join(std::span<const Visit> visits) {
    if (visits.size() == 1 && !vertices_.is_end(visits[0])) return;
    std::map<int, std::vector<Visit>> by_level;
    for (const Visit& visit : visits) {
      if (!vertices_.is_end(visit)) by_level[lines_[visit.line].level].push_back(visit);
    }
    if (by_level.empty()) by_level[0] = {};
    for (const Visit& visit : visits) {
      const auto distance = [&](const auto& entry) {
        return std::abs(entry.first - lines_[visit.line].level);
      };
      if (vertices_.is_end(visit))
        std::ranges::min_element(by_level, {}, distance)->second.push_back(visit);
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

bool is_doubled(const DrawnLine& line, const DrawnLine& other) {
  const bool same = line.points == other.points;
  if (line.level != other.level ||
      (!same && !std::equal(line.points.begin(), line.points.end(), other.points.rbegin(),
                            other.points.rend()))) {
    return false;
  }
  const Throughput aligned = same ? other.throughput : other.throughput.reversed();
  return (line.throughput.forward.is_open() && aligned.forward.is_open()) ||
         (line.throughput.backward.is_open() && aligned.backward.is_open());
}

void report_doubts(const std::vector<DrawnLine>& lines, const SharedVertices& vertices,
                   const Crs& crs, NetworkBuilder& builder) {
  constexpr std::size_t most_compared = 50;
  const auto label = [&](std::uint32_t line) { return printable(builder.id(lines[line].feature)); };
  report_near_misses(lines, vertices.loose_ends(), crs, label, builder.findings());
  for (std::uint32_t line = 0; line < lines.size(); ++line) {
    const auto visits = vertices.at(lines[line].points.front());
    for (const Visit& other : visits.first(std::min(most_compared, visits.size()))) {
      if (other.line >= line || !is_doubled(lines[line], lines[other.line])) continue;
      builder.findings().add(doubled_lines,
                             fmt::format("{} and {}", label(other.line), label(line)), other.point);
      break;
    }
  }
}

}  // namespace

void add_noded_lines(std::vector<DrawnLine> lines, std::vector<Point> diamonds,
                     NetworkBuilder& builder) {
  if (lines.empty()) return;
  std::vector<Point> starts;
  starts.reserve(lines.size());
  for (const DrawnLine& line : lines) starts.push_back(line.points.front());
  const Crs crs = builder.crs_for(bounding_box(starts));
  if (builder.options().snap_metres > 0) snap_loose_ends(lines, crs, builder.options().snap_metres);
  if (builder.options().join_crossings) join_crossings(lines, crs);
  const SharedVertices vertices(lines);
  report_doubts(lines, vertices, crs, builder);

  std::ranges::sort(diamonds, point_less);
  const Junctions junctions(lines, vertices);
  std::vector<Node> nodes(junctions.count(), none<Node>);
  const auto node_at = [&](std::size_t line, std::size_t index) {
    Node& node = nodes[junctions.at(line, index)];
    if (node != none<Node>) return node;
    const Point point = lines[line].points[index];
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
