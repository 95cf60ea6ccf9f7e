#include "lines/loose_ends.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "geo/geometry.hpp"

namespace planarflow {
namespace {

constexpr FindingKind near_misses_kind{
    "near_misses", "lines end within 1 m of another without joining it",
    "Join them in the data; in a line layer, --snap METRES does that"};

/// The vertices that one reaches from the end within `metres` along its line, sorted.
Polyline own_stretch(const DrawnLine& line, LooseEnd end, const Crs& crs, double metres) {
  Polyline stretch;
  for (std::size_t i = 0; i < line.points.size(); ++i) {
    const Point point = line.points[end.is_start ? i : line.points.size() - 1 - i];
    if (i > 0 && (metres -= crs.metres(stretch.back(), point)) < 0) break;
    stretch.push_back(point);
  }
  std::ranges::sort(stretch, point_less);
  return stretch;
}

/// A box around all that is within `metres`, with a margin far beyond any rounding.
Box reach_of(Point position, double metres, const Crs& crs) {
  constexpr double margin = 1.01;
  return crs.box_around(position, margin * metres);
}

template <class Items, class BoxOf>
BoxIndex index_of_boxes(const Items& items, BoxOf box_of) {
  std::vector<Box> boxes(items.size());
  std::ranges::transform(items, boxes.begin(), box_of);
  return BoxIndex(boxes);
}

}  // namespace

Surroundings::Pieces::Pieces(std::vector<Piece> pieces)
    : all(std::move(pieces)), index(index_of_boxes(all, &Piece::box)) {}

Surroundings::Surroundings(const std::vector<DrawnLine>& lines, std::span<const LooseEnd> ends,
                           const Crs& crs, double metres, const PointTest& is_node)
    : lines_(lines),
      crs_(crs),
      metres_(metres),
      segments_(pieces_near(ends)),
      nodes_(nodes_of_pieces(is_node)) {}

// The box of a long slanted segment holds many ends that are far from the segment. So a segment is
// halved until its boxes are slim, and only the pieces that are still near an end are kept.
std::vector<Surroundings::Piece> Surroundings::pieces_near(std::span<const LooseEnd> ends) const {
  constexpr int most_halvings = 20;
  constexpr double slim_in_reaches = 8;
  if (ends.empty()) return {};
  const auto reach = [&](LooseEnd end) {
    return reach_of(position_of(lines_, end), metres_, crs_);
  };
  const BoxIndex reaches = index_of_boxes(ends, reach);
  const double slim = slim_in_reaches * (reach(ends[0]).high.y - reach(ends[0]).low.y);

  std::vector<Piece> pieces;
  std::vector<std::tuple<Point, Point, int>> open;
  for (std::uint32_t line = 0; line < lines_.size(); ++line) {
    const std::span<const Point> points = lines_[line].points;
    if (points.size() > 2 && !reaches.touches(bounding_box(points))) continue;
    for (std::uint32_t segment = 0; segment + 1 < points.size(); ++segment) {
      open.emplace_back(points[segment], points[segment + 1], 0);
      while (!open.empty()) {
        const auto [from, to, halvings] = open.back();
        open.pop_back();
        const Box box = bounding_box(std::array{from, to});
        if (!reaches.touches(box)) continue;
        if (halvings == most_halvings ||
            std::min(box.high.x - box.low.x, box.high.y - box.low.y) <= slim) {
          pieces.push_back({box, line, segment});
        } else {
          open.emplace_back(from, box.centre(), halvings + 1);
          open.emplace_back(box.centre(), to, halvings + 1);
        }
      }
    }
  }
  return pieces;
}

std::vector<Surroundings::Piece> Surroundings::nodes_of_pieces(const PointTest& is_node) const {
  std::vector<Piece> nodes;
  if (!is_node) return nodes;
  for (const auto& [box, line, segment] : segments_.all) {
    for (const Point vertex : std::span(lines_[line].points).subspan(segment, 2)) {
      if (is_node(vertex)) nodes.push_back({{vertex, vertex}, line, segment});
    }
  }
  return nodes;
}

/// Calls `consider(piece, approach)`, perhaps repeatedly, for pieces whose segment the end may
/// join. That returns the distance beyond which it wants no more.
template <class Consider>
void Surroundings::search(const Pieces& pieces, LooseEnd end, Consider consider) const {
  const Point position = position_of(lines_, end);
  const Polyline stretch = own_stretch(lines_[end.line], end, crs_, 2 * metres_);
  const auto is_own = [&](Point point) {
    return std::ranges::binary_search(stretch, point, point_less);
  };
  const auto only_passes = [&](const DrawnLine& other) {
    return other.level != 0 && other.level != lines_[end.line].level &&
           crs_.metres(position, other.points.front()) > metres_ &&
           crs_.metres(position, other.points.back()) > metres_;
  };
  double wanted = metres_;
  for (const double radius : {metres_ / 64, metres_ / 8, metres_}) {
    for (const std::uint32_t found : pieces.index.touching(reach_of(position, radius, crs_))) {
      const Piece& piece = pieces.all[found];
      const DrawnLine& other = lines_[piece.line];
      const Point from = other.points[piece.segment];
      const Point to = other.points[piece.segment + 1];
      if (is_own(from) || is_own(to)) continue;
      const Point nearest = nearest_on_segment(from, to, position, crs_);
      const double gap = crs_.metres(position, nearest);
      if (gap <= metres_ && !only_passes(other))
        wanted = consider(piece, Approach{{piece.line, piece.segment, nearest}, gap});
    }
    if (wanted <= radius) return;
  }
}

std::optional<Approach> Surroundings::nearest_line(LooseEnd end, const PointTest& is_free) const {
  const auto order = [](const Approach& approach) {
    return std::tuple(approach.metres, approach.nearest.line, approach.nearest.segment);
  };
  std::optional<Approach> best;
  search(segments_, end, [&](const Piece& /*segment*/, const Approach& approach) {
    if ((!best || order(approach) < order(*best)) && (!is_free || is_free(approach.nearest.point)))
      best = approach;
    return best ? best->metres : metres_;
  });
  return best;
}

std::optional<NewVertex> Surroundings::nearest_node(LooseEnd end, const PointTest& is_free) const {
  // Where every line within reach is joined to the end's own, only the segments can tell quickly.
  if (!nearest_line(end)) return std::nullopt;
  std::optional<NewVertex> best;
  double best_gap = metres_;
  std::tuple<double, std::uint32_t, std::uint32_t, bool> best_claim;
  search(nodes_, end, [&](const Piece& node, const Approach& approach) {
    const double gap = crs_.metres(position_of(lines_, end), node.box.low);
    const bool ends_segment = node.box.low == lines_[node.line].points[node.segment + 1];
    const std::tuple claim(approach.metres, node.line, node.segment, ends_segment);
    const bool wins_tie = gap == best_gap && (!best || claim > best_claim);
    if ((gap < best_gap || wins_tie) && is_free(node.box.low)) {
      best = {node.line, node.segment, node.box.low};
      best_gap = gap;
      best_claim = claim;
    }
    return best_gap;
  });
  return best;
}

void report_near_misses(const std::vector<DrawnLine>& lines, std::span<const LooseEnd> ends,
                        const Crs& crs, const std::function<std::string(std::uint32_t)>& label,
                        Findings& findings) {
  if (lines.empty()) return;
  // Without a CRS the unit may be a degree or a mile, and a gap of one unit is then no near miss.
  double metres = near_miss_metres;
  if (!crs.known()) {
    double length = 0;
    for (const DrawnLine& line : lines) length += crs.length(line.points);
    metres = std::min(metres, 0.01 * length / static_cast<double>(lines.size()));
  }
  const Surroundings surroundings(lines, ends, crs, metres);
  for (const LooseEnd end : ends) {
    const auto miss = surroundings.nearest_line(end);
    if (!miss) continue;
    findings.add(near_misses_kind,
                 fmt::format("{} misses {} by {:.2g}{}", label(end.line), label(miss->nearest.line),
                             miss->metres, crs.known() ? " m" : ""),
                 position_of(lines, end));
  }
}

}  // namespace planarflow
