#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "kernel/kernel_problem.hpp"
#include "solvers/tuned/greedy_tree.hpp"
#include "solvers/tuned/hop_labels.hpp"
#include "solvers/work_meter.hpp"

namespace planar {

/// Augmenting paths between wide terminals, each by a search from one of the origins' exits that
/// always goes on at its lowest label. Roads have few distinct capacities, so a few dozen paths
/// make up a flow.
///
/// A round starts with exact labels, with which the search walks straight to the nearest target.
/// They go stale as arcs fill up, and then lead into dead ends. So a vertex that was scanned in
/// vain is raised, and later searches try other ways first. One that meets an earlier path follows
/// it for as long as it is open, uphill too, and looks at no other arc. A search that finds no
/// target retires all that it reached. A round scans O(n) vertices.
///
/// Unlike those of push-relabel, the labels bound nothing and only order the search. It relies on
/// two facts alone: exactly the targets have the label 0, and a retired vertex reaches no target.
/// So once each exit is full or leads to a retired vertex, the flow is maximum. If the rounds run
/// out first, or the first paths are too thin to be worth going on, the graph still holds a flow
/// that another solver can finish.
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
      : labels_(most_vertices(prepared.network())),
        tree_(2 * most_vertices(prepared.network())),
        trails_(most_vertices(prepared.network())) {}

  Outcome run(KernelProblem& problem, Role origin, std::uint64_t most_rounds, WorkMeter& work);

 private:
  using Label = HopLabels::Label;
  enum class Ending { at_target, exhausted, out_of_scans };
  /// How the round's last path through a vertex has left it. The vertex 0 stands for no trail,
  /// which costs only the shortcuts to that vertex.
  struct Trail {
    Vertex next;
    Arc arc;
  };

  bool is_usable(Arc exit) const;
  void start_round();
  bool fill_exits(WorkMeter& work);
  template <Role origin>
  Ending search(Arc exit);
  template <Role origin>
  Vertex follow_trail(Vertex vertex);
  void restore_labels();
  void augment();
  bool paths_are_too_thin() const;
  /// Whether no open arc leads from a retired vertex to one that is not.
  bool is_cut_off() const;

  KernelProblem* problem_ = nullptr;
  Role origin_ = Role::source;
  HopLabels labels_;
  GreedyTree tree_;
  ZeroedArray<Vertex, Trail> trails_;
  std::vector<Vertex> trodden_;  ///< No other vertex has a trail.

  std::vector<std::pair<Label, Arc>> exits_;  ///< Those that may be usable, the next one last.
  std::uint64_t vain_scans_left_ = 0;         ///< In this round.
  std::size_t retired_ = 0;                   ///< By the searches of this round.
  Capacity exit_capacity_ = 0;
  std::vector<Arc> path_;
  std::uint64_t path_arcs_ = 0;  ///< Of all paths so far.
  std::array<Capacity, 8> first_amounts_{};
  Outcome outcome_;
};

}  // namespace planar
