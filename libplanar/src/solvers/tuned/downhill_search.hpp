#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "kernel/kernel_problem.hpp"
#include "solvers/tuned/hop_labels.hpp"
#include "solvers/work_meter.hpp"

namespace planar {

/// Augmenting paths between wide terminals, each by a search from the origins that always goes on
/// at its lowest label. Roads have few distinct capacities, so a few dozen paths make up a flow.
///
/// A round starts with exact labels, with which the search walks straight to the nearest target.
/// They go stale as arcs fill up, and then lead into dead ends. So a vertex that was scanned in
/// vain is raised, and later searches try other ways first. A round scans O(n) vertices.
///
/// Unlike those of push-relabel, the labels bound nothing and only order the search. It relies on
/// two facts alone: exactly the targets have the label 0, and a retired vertex reaches no target.
/// So when a search is exhausted, what it reached and the retired vertices are one side of a full
/// cut, and the flow is maximum. If the rounds run out first, or the first paths are too thin to be
/// worth going on, the graph still holds a flow that another solver can finish.
class DownhillSearch {
 public:
  struct Outcome {
    bool maximum = false;             ///< False if the rounds ran out, or the paths were too thin.
    Role smaller_side = Role::inner;  ///< A guess at the smaller side of the minimum cut.
    Capacity flow = 0;
    std::uint64_t augmentations = 0;
    std::uint64_t scans = 0;
    std::uint64_t rounds = 0;
  };

  explicit DownhillSearch(const PreparedNetwork& prepared)
      : visits_(prepared.network().node_count()) {}

  Outcome run(KernelProblem& problem, Role origin, std::uint64_t most_rounds, WorkMeter& work);

 private:
  using Label = HopLabels::Label;

  struct Visit {
    std::uint32_t search = 0;  ///< The last one that reached the vertex.
    Arc arc{};                 ///< The arc by which it did, directed towards the sinks.
    Vertex below{};            ///< The next vertex in its bucket.
  };

  template <Role origin>
  void run_rounds(std::uint64_t most_rounds, WorkMeter& work);
  void list_exits(Role origin);
  template <Role origin>
  Vertex find_target(WorkMeter& work);
  void reach(Vertex vertex, Arc arc);
  void augment(Vertex target, Role origin);
  bool paths_are_too_thin() const;
  /// Whether no open arc leads from the reached and the retired vertices to the others.
  bool is_cut_off(Role origin) const;

  KernelProblem* problem_ = nullptr;
  HopLabels labels_;
  ZeroedArray<Vertex, Visit> visits_;
  std::uint32_t search_ = 0;
  /// A stack of waiting vertices for each label. All outside [lowest_, highest_] are empty.
  std::vector<Vertex> buckets_;
  Label last_bucket_ = 0;
  Label lowest_ = 0;
  Label highest_ = 0;

  std::vector<Arc> exits_;  ///< The open arcs between the origins and the rest, towards the sinks.
  Capacity exit_capacity_ = 0;
  std::vector<Arc> path_;
  std::uint64_t path_arcs_ = 0;  ///< Of all paths so far.
  std::array<Capacity, 8> first_amounts_{};
  Outcome outcome_;
};

}  // namespace planar
