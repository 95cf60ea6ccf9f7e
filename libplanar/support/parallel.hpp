// Loops on all cores whose results do not depend on the number of threads.
#pragma once

#include <algorithm>
#include <cstddef>
#include <exception>
#include <numeric>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include "planar/ids.hpp"

namespace planar {

/// A piece of the indices below some count. It is long enough to be worth a task.
struct Chunk {
  static constexpr std::size_t full_size = 8192;

  static std::size_t count_for(std::size_t indices) {
    return (indices + full_size - 1) / full_size;
  }
  static Chunk at(std::size_t number, std::size_t indices) {
    return {number, number * full_size, std::min(indices, (number + 1) * full_size)};
  }

  template <Identifier Id>
  IdRange<Id> ids() const {
    return {id_at<Id>(first), id_at<Id>(last)};
  }
  template <class Array>
  auto of(Array& all) const {
    return std::span(all).subspan(first, last - first);
  }

  std::size_t number;
  std::size_t first;
  std::size_t last;  ///< Excluded.
};

template <class Work>
void for_each_chunk(std::size_t indices, Work work) {
  tbb::parallel_for(std::size_t{0}, Chunk::count_for(indices),
                    [&](std::size_t number) { work(Chunk::at(number, indices)); });
}

/// For a loop in which each chunk makes `count(chunk)` items of one array: the index at which each
/// chunk's items start, and then their total number. A second loop can then fill the array.
template <class Count>
std::vector<std::size_t> starts_of_chunks(std::size_t indices, Count count) {
  std::vector<std::size_t> starts(Chunk::count_for(indices) + 1);
  for_each_chunk(indices, [&](Chunk chunk) { starts[chunk.number + 1] = count(chunk); });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  return starts;
}

/// Calls `take(prepare(i))` for each i below `count`. Any thread prepares, a few steps ahead, but
/// only the calling one takes, and in order. So the first error is that of a plain loop.
template <class Prepare, class Take>
void take_in_order(std::size_t count, Prepare prepare, Take take) {
  struct Slot {
    std::invoke_result_t<Prepare, std::size_t> result;
    std::exception_ptr error;  // Left to the task group, it could be thrown from its destructor.
    tbb::task_group task;      // After an error it ends its work before the result is destroyed.
  };
  constexpr std::size_t slots_per_thread = 4;
  std::vector<Slot> slots(
      std::min(count, slots_per_thread * tbb::this_task_arena::max_concurrency()));
  for (std::size_t taken = 0, started = 0; taken < count; ++taken) {
    for (; started < std::min(count, taken + slots.size()); ++started) {
      Slot& slot = slots[started % slots.size()];
      slot.task.run([&prepare, &slot, started] {
        try {
          slot.result = prepare(started);
        } catch (...) {
          slot.error = std::current_exception();
        }
      });
    }
    Slot& slot = slots[taken % slots.size()];
    slot.task.wait();
    if (slot.error) std::rethrow_exception(slot.error);
    take(std::exchange(slot.result, {}));
  }
}

/// The same for each chunk.
template <class Prepare, class Take>
void take_chunks_in_order(std::size_t indices, Prepare prepare, Take take) {
  take_in_order(
      Chunk::count_for(indices),
      [&](std::size_t number) { return prepare(Chunk::at(number, indices)); }, take);
}

}  // namespace planar
