#pragma once

#include <cstddef>

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

namespace planarflow {

/// Calls `work(i)` for each i below `count`, or throws. The caller may hold locks, since its thread
/// runs no unrelated task while it waits. All calls are made even if the caller's own task group is
/// being cancelled.
template <class Work>
void on_all_cores(std::size_t count, const Work& work) {
  if (count == 1) return work(0);
  tbb::task_group_context own(tbb::task_group_context::isolated);
  tbb::this_task_arena::isolate([&] { tbb::parallel_for(std::size_t{0}, count, work, own); });
}

}  // namespace planarflow
