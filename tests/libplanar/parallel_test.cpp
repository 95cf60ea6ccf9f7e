#include "parallel.hpp"

#include <cstddef>
#include <numeric>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

#include <gtest/gtest.h>

#include "large_array.hpp"

namespace planar {
namespace {

TEST(Chunks, CoverEachIndexOnceAndKnowWhereTheyStart) {
  constexpr std::size_t full = Chunk::full_size;
  const auto size_of = [](Chunk chunk) { return chunk.last - chunk.first; };
  using Sizes = std::vector<std::size_t>;
  EXPECT_EQ(starts_of_chunks(0, size_of), Sizes{0});
  EXPECT_EQ(starts_of_chunks(full, size_of), (Sizes{0, full}));
  EXPECT_EQ(starts_of_chunks(2 * full + 1, size_of), (Sizes{0, full, 2 * full, 2 * full + 1}));
}

TEST(TakeInOrder, TakesEachResultInOrderOnTheCallingThread) {
  const std::thread::id caller = std::this_thread::get_id();
  for (const std::size_t count : {0, 1, 1000}) {
    std::vector<std::size_t> taken;
    take_in_order(
        count, [](std::size_t i) { return i; },
        [&](std::size_t i) {
          EXPECT_EQ(std::this_thread::get_id(), caller);
          taken.push_back(i);
        });
    std::vector<std::size_t> expected(count);
    std::iota(expected.begin(), expected.end(), 0);
    EXPECT_EQ(taken, expected);
  }
}

TEST(TakeInOrder, ThrowsTheErrorThatAPlainLoopWould) {
  const auto first_error = [](std::size_t bad_to_prepare, std::size_t bad_to_take) -> std::string {
    try {
      take_in_order(
          100,
          [&](std::size_t i) {
            if (i >= bad_to_prepare) throw std::runtime_error("prepare " + std::to_string(i));
            return i;
          },
          [&](std::size_t i) {
            if (i >= bad_to_take) throw std::runtime_error("take " + std::to_string(i));
          });
    } catch (const std::runtime_error& error) {
      return error.what();
    }
    return "none";
  };
  // Many times, so that a later error sometimes arrives just while the first is being thrown.
  for (int round = 0; round < 2000; ++round) {
    ASSERT_EQ(first_error(41, 41), "prepare 41");
    ASSERT_EQ(first_error(42, 41), "take 41");
  }
}

TEST(LargeArrays, KeepTheirValuesWhenTheyGetRoom) {
  LargeArray<int> values = large_array_of(3, 7);
  reserve_mapped(values, 1'000'000);
  EXPECT_GE(values.capacity(), 1'000'000);
  extend(values, std::vector{8, 9});
  const SharedArray<int> shared = share(std::move(values));
  EXPECT_EQ(std::vector(shared.begin(), shared.end()), (std::vector{7, 7, 7, 8, 9}));
}

}  // namespace
}  // namespace planar
