#include "kernel/kernel_cache.hpp"

#include <atomic>

#include "kernel/kernel_builder.hpp"
#include "network/shared_cache.hpp"

namespace planar {
namespace {

/// What the caller has said about a network. What earlier queries happened to build is not among
/// it, so that a query's flow does not depend on them.
struct KernelHints {
  explicit KernelHints(const PreparedNetwork& /*prepared*/) {}

  mutable std::atomic<bool> is_adopted = false;
  mutable std::atomic<Queries> queries = Queries::one;
};

struct UnreducedKernel : Kernel {
  explicit UnreducedKernel(const PreparedNetwork& prepared)
      : Kernel(kernel_without_moves(prepared)) {}
};

}  // namespace

const Kernel& kernel(const PreparedNetwork& prepared) {
  return SharedCache::get<Kernel>(prepared, [&] { return build_kernel(prepared); });
}

const Kernel& unreduced_kernel(const PreparedNetwork& prepared) {
  return SharedCache::get<UnreducedKernel>(prepared);
}

void adopt_kernel(const PreparedNetwork& prepared, Kernel stored) {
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
