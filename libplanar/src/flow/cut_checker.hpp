#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/sparse_map.hpp"
#include "flow/strong_clusters.hpp"
#include "flow/terminal_roles.hpp"

namespace planar {

/// The cut's half of the certificate: it has the value, and no path from a source to a sink avoids
/// it. Its memory is kept between checks.
///
/// It searches from the small side, or else from both by turns, and never across the cut. If one
/// search ends before it meets the other side, the cut holds. Any path leaves the sources by their
/// border and enters the sinks by theirs, so the nodes behind those are not read.
class CutChecker {
 public:
  explicit CutChecker(const Network& network);

  /// Lets later searches treat each cluster as one contracted node. The clusters must be the
  /// network's, and outlive this.
  void use(const StrongClusters& clusters) { clusters_ = &clusters; }

  /// Builds and uses the network's clusters once all checks on it have together cost as much as
  /// building them. They change no verdict, so it does not matter which query builds them. Call it
  /// once for each check. `prepared` must have this checker's network, and outlive it. Returns the
  /// seconds that it took.
  double contract_if_it_pays(const PreparedNetwork& prepared);

  /// The sets must be disjoint. Naming the `small_side` saves time, and cannot change the verdict.
  std::optional<std::string> find_violation(const NodeSet& sources, const NodeSet& sinks,
                                            const Solution& solution, Role small_side);

  /// How many nodes and clusters the last check has reached.
  std::size_t work() const { return sides_.written().size(); }

 private:
  using Part = StrongClusters::Part;

  struct Search {
    Role side;
    const NodeSet* terminals = nullptr;
    std::vector<Part> reached = {};
  };

  bool separates(Role small_side);
  void open_clusters_around(Dart dart);
  Part part_at(Node node) const;
  bool is_node(Part part) const { return index_of(part) < network_.node_count(); }
  bool claim_boundary_nodes(Search& search);
  bool scan(Search& search, Part part);
  bool spread(Search& search, std::span<const Dart> ways_out);

  Network network_;
  const StrongClusters* clusters_ = nullptr;
  SparseMap<Dart, std::uint8_t> in_cut_;
  SparseMap<Part, std::uint8_t> is_open_;
  SparseMap<Part, Role> sides_;
  std::array<Search, 2> searches_{{{Role::source}, {Role::sink}}};
};

}  // namespace planar
