// The solvers for terminals that share a face.
#include <optional>

#include "embedding/builders.hpp"
#include "solvers/planar/hassin.hpp"
#include "solvers/planar/plane_input.hpp"
#include "solvers/planar/uppermost_paths.hpp"
#include "solvers/registry.hpp"
#include "structures/dynamic_trees.hpp"
#include "structures/path_fragments.hpp"

namespace planar {
namespace {

/// The dual of the network's own rotations, kept between queries.
struct OwnDual : Hassin {
  explicit OwnDual(const PreparedNetwork& prepared)
      : Hassin(rotations(prepared), bounded_capacities(prepared.network())) {}
};

struct RimsIfPlane {
  explicit RimsIfPlane(const PreparedNetwork& prepared) {
    if (has_own_plane_rotations(prepared)) rims.emplace(rotations(prepared));
  }

  std::optional<TerminalRims> rims;
};

void run_hassin(Query& query, Hassin& hassin, std::span<const Rim> rims) {
  query.report_count("faces_settled", hassin.run(rims, query.reported_flow()));
  query.promise_clean_flow();
}

template <FlowForest Forest>
void run_uppermost_paths(Query& query, Forest& forest) {
  with_shared_faces(query, [&](const Embedding& embedding, std::span<const Rim> rims) {
    Residuals residuals = bounded_capacities(query.network());
    const Saturation outcome =
        push_uppermost_paths(forest, embedding, query.terminals(), rims, residuals);
    query.report_count("augmentations", outcome.augmentations);
    query.report_count("links", outcome.links);
    report_residuals(query, residuals);
  });
}

}  // namespace

bool try_hassin(Query& query) {
  std::optional<TerminalRims>& rims = query.scratch<RimsIfPlane>().rims;
  if (!rims) return false;
  rims->assign(query.terminals());
  if (!rims->share_faces()) return false;
  query.report_solver("hassin");
  run_hassin(query, query.scratch<OwnDual>(), rims->all());
  return true;
}

// See Hassin. The dual is kept for later queries, unless the embedding was chosen for these
// terminals.
void solve_hassin(Query& query) {
  with_shared_faces(query, [&](const Embedding& embedding, std::span<const Rim> rims) {
    if (&embedding == &rotations(query.prepared())) {
      run_hassin(query, query.scratch<OwnDual>(), rims);
    } else {
      Hassin hassin(embedding, bounded_capacities(query.network()));
      run_hassin(query, hassin, rims);
    }
  });
}

// Berge's algorithm, which UppermostGuide explains. A plane graph has O(n) darts apart from
// parallel ones, and each costs a few operations on dynamic trees, so it takes O(n log n).
void solve_uppermost_path(Query& query) {
  DynamicTrees forest(query.network().node_count() + 1);
  run_uppermost_paths(query, forest);
}

// The same paths, kept in Galil and Naamad's fragments. An uppermost path breaks into O(1)
// fragments amortized, so this takes O(n log n) too.
void solve_uppermost_fragments(Query& query) {
  PathFragments forest(query.network().node_count() + 1);
  run_uppermost_paths(query, forest);
  query.report_count("splices", forest.splices());
}

}  // namespace planar
