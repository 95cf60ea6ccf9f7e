#include "planar/prepared_network.hpp"

#include <utility>

#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include "network/shared_cache.hpp"
#include "planar/error.hpp"

namespace planar {

PreparedNetwork::PreparedNetwork(Network network, Drawing drawing)
    : network_(std::move(network)),
      drawing_(std::move(drawing)),
      cache_(std::make_shared<SharedCache>()) {
  if (!drawing_.fits(network_)) {
    throw Error(Fault::bad_input,
                "the drawing does not fit the network: it needs one position for each node, and "
                "either no bend offsets or one more than there are edges");
  }
}

void SharedCache::run_isolated(const std::function<void()>& work) {
  tbb::task_group_context own(tbb::task_group_context::isolated);
  tbb::this_task_arena::isolate([&] { tbb::task_group(own).run_and_wait(work); });
}

}  // namespace planar
