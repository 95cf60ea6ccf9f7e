// Line ends that touch no other vertex, and what lies near them.
#pragma once

#include <functional>
#include <optional>

#include "geo/box_index.hpp"
#include "lines/drawn_line.hpp"

namespace planarflow {

/// A loose end this near to another line was probably meant to join it.
inline constexpr double near_miss_metres = 1;

struct LooseEnd {
  std::uint32_t line = 0;
  bool is_start = false;
};

struct Approach {
  NewVertex nearest;
  double metres = 0;
};

inline Point position_of(const std::vector<DrawnLine>& lines, LooseEnd end) {
  return end.is_start ? lines[end.line].points.front() : lines[end.line].points.back();
}

/// What the given ends can join within `metres`. That leaves out an end's own stretch of line with
/// what is joined to that, and bridges and tunnels that only pass on another level. A search starts
/// close to the end and widens, so a long reach costs little where something is near.
class Surroundings {
 public:
  using PointTest = std::function<bool(Point)>;

  /// Keeps references to the lines and the CRS. Only vertices that pass `is_node` count as nodes.
  Surroundings(const std::vector<DrawnLine>& lines, std::span<const LooseEnd> ends, const Crs& crs,
               double metres, const PointTest& is_node = {});

  /// The nearest point of a segment, among those that are free. Of equals, the first segment's.
  std::optional<Approach> nearest_line(LooseEnd end, const PointTest& is_free = {}) const;

  /// The nearest free node. Of equals, that of the farthest segment, and then of the last.
  std::optional<NewVertex> nearest_node(LooseEnd end, const PointTest& is_free) const;

 private:
  /// A piece of a segment, or one of its ends.
  struct Piece {
    Box box;
    std::uint32_t line = 0;
    std::uint32_t segment = 0;
  };
  struct Pieces {
    explicit Pieces(std::vector<Piece> pieces);

    std::vector<Piece> all;
    BoxIndex index;
  };

  std::vector<Piece> pieces_near(std::span<const LooseEnd> ends) const;
  std::vector<Piece> nodes_of_pieces(const PointTest& is_node) const;
  template <class Consider>
  void search(const Pieces& pieces, LooseEnd end, Consider consider) const;

  const std::vector<DrawnLine>& lines_;
  const Crs& crs_;
  double metres_;
  Pieces segments_;
  Pieces nodes_;  // Each at least once for each of its segments.
};

/// Adds a finding for each end that is within `near_miss_metres` of another line.
/// `label` names a line.
void report_near_misses(const std::vector<DrawnLine>& lines, std::span<const LooseEnd> ends,
                        const Crs& crs, const std::function<std::string(std::uint32_t)>& label,
                        Findings& findings);

}  // namespace planarflow
