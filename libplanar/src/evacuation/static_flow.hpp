#pragma once

#include "evacuation/evacuation_graph.hpp"

namespace planar::over_time {

/// A maximum preflow with vehicles at nearly every vertex, by push-relabel (Goldberg and Tarjan,
/// JACM 35(4), 1988). An evacuation needs dozens of these, each on a graph of its own and with no
/// certificate, so it does not prepare a network for each as the solvers would.
///
/// Each pass begins with exact labels and takes the vertices farthest first, so that all who share
/// a street move along it in one push.
///
/// Links may have lengths, which keep the routes short. A residual arc then counts its link's
/// length, negative against the link, plus 1. A label is at most the distance to room by that
/// count, and excess moves only where that is tight. This is one phase of cost scaling (Goldberg
/// and Tarjan, Mathematics of Operations Research 15(3), 1990): no rerouting saves more than 1 a
/// link.
class StaticFlow {
 public:
  using Length = std::int16_t;
  static constexpr Length most_length = 10'000;

  struct Link {
    Vertex tail{};
    Vertex head{};
    Capacity capacity = 0;
    Length length = 0;  ///< From 0 to `most_length`.
  };

  /// A negative supply is room. The positive ones must add up without overflow.
  StaticFlow(IdVector<Vertex, Capacity> supplies, std::span<const Link> links);

  /// The flow on the link with this position.
  Capacity on(std::size_t link) const { return residuals_[against_[link]]; }
  /// The smallest source side of a minimum cut, which is all that the excess still reaches.
  IdVector<Vertex, bool> source_side() const;

 private:
  using Label = std::int64_t;
  static constexpr Label dead = INT64_MAX / 2;  ///< The label of a vertex that reaches no room.

  /// A link in one of its two directions. Its *mate* is the other.
  enum class Slot : std::uint32_t {};
  /// All that a search reads of a slot.
  struct Way {
    Vertex head{};
    Length length = 0;
    bool is_open = false;
    bool is_mate_open = false;
  };

  IdRange<Slot> slots_of(Vertex vertex) const {
    return {first_[index_of(vertex)], first_[index_of(vertex) + 1]};
  }
  void maximize();
  /// Both make the labels exact, and list the vertices that reach room in `waiting_`, each after
  /// the next on its way there.
  void label_by_hops();
  void label_by_lengths();
  /// Pushes all excess out of a vertex unless it is dead, and returns the number of scans.
  std::size_t discharge(Vertex vertex);
  void push(Vertex tail, Slot slot);

  IdVector<Vertex, Capacity> excess_;
  IdVector<Vertex, Label> labels_;
  std::vector<Slot> first_;
  IdVector<Slot, Way> ways_;
  IdVector<Slot, Capacity> residuals_;
  IdVector<Slot, Slot> mates_;
  std::vector<Slot> against_;  // By link.
  std::vector<Vertex> waiting_;
  bool has_lengths_ = false;
};

}  // namespace planar::over_time
