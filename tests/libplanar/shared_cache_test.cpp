#include "network/shared_cache.hpp"

#include <atomic>
#include <chrono>
#include <thread>

#include <gtest/gtest.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

namespace planar::test {
namespace {

struct Built {};

// The builder waits for work that another thread holds, while a task of its caller is ready. If it
// took that task, and the task asked for what is being built, it would wait for its own lock.
TEST(SharedCache, ABuilderThatWaitsTakesNoTaskOfItsCaller) {
  bool is_building = false;
  bool has_intruded = false;
  const auto build = [&] {
    is_building = true;
    tbb::task_group work;
    const std::jthread holder([task = work.defer([] {})]() mutable {
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
      task = {};
    });
    work.wait();
    is_building = false;
    return Built{};
  };
  tbb::task_arena(1).execute([&] {
    tbb::task_group callers;
    callers.run([&] { has_intruded = is_building; });
    SharedCache::get<Built>(PreparedNetwork(), build);
    callers.wait();
  });
  EXPECT_FALSE(has_intruded);
}

TEST(SharedCache, ABuilderOutlastsTheCancellingOfItsCaller) {
  std::atomic<int> steps = 0;
  tbb::task_group callers;
  callers.run_and_wait([&] {
    callers.cancel();
    SharedCache::get<Built>(PreparedNetwork(), [&] {
      tbb::parallel_for(0, 100, [&](int) { ++steps; });
      return Built{};
    });
  });
  EXPECT_EQ(steps, 100);
}

}  // namespace
}  // namespace planar::test
