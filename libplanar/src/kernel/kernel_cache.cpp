#include "kernel/kernel_cache.hpp"

#include <atomic>

#include "kernel/kernel_builder.hpp"
#include "kernel/move_log.hpp"
#include "network/shared_cache.hpp"
#include "planar/error.hpp"

namespace planar {
namespace {

/// What the caller has declared about a network. It leaves out what earlier queries happened to
/// build, so that a query's flow does not depend on them.
struct KernelHints {
  explicit KernelHints(const PreparedNetwork& /*prepared*/) {}

  mutable std::atomic<bool> is_adopted = false;
  mutable std::atomic<Queries> queries = Queries::one;
};

bool has_sizes_for(const Kernel& kernel, const Network& network) {
  const Core& core = kernel.outer;
  const std::size_t vertices = core.nodes.size();
  return core.vertices.size() == network.node_count() && vertices <= network.node_count() &&
         core.spots.size() == vertices && core.first_arcs.size() == vertices + 1 &&
         core.links.size() == core.arcs.size() && core.arcs.size() <= network.dart_count() &&
         core.move_count <= kernel.moves.size() &&
         kernel.consumers.size() == network.edge_count() &&
         kernel.ties.size() == kernel.widths.size() &&
         kernel.moves.size() <= LinkNames(network).most_moves();
}

}  // namespace

const Kernel& kernel(const PreparedNetwork& prepared) {
  return SharedCache::get<Kernel>(prepared, [&] { return build_kernel(prepared); });
}

void adopt_kernel(const PreparedNetwork& prepared, Kernel stored) {
  if (!has_sizes_for(stored, prepared.network()))
    throw Error(Fault::bad_input, "the kernel does not fit the network");
  stored.inner = stored.outer;
  SharedCache::get<Kernel>(prepared, [&] { return std::move(stored); });
  SharedCache::get<KernelHints>(prepared).is_adopted = true;
}

bool has_adopted_kernel(const PreparedNetwork& prepared) {
  return SharedCache::get<KernelHints>(prepared).is_adopted;
}

void expect_many_queries(const PreparedNetwork& prepared) {
  SharedCache::get<KernelHints>(prepared).queries = Queries::many;
}

Queries expected_queries(const PreparedNetwork& prepared) {
  return SharedCache::get<KernelHints>(prepared).queries;
}

}  // namespace planar
