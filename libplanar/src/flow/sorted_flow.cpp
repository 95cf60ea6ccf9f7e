#include "sorted_flow.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>

#include <tbb/parallel_for_each.h>

namespace planar {

// A flow across a country has millions of darts. The sorted place of each is the number of smaller
// darts with flow. Counting those in a bit set of all darts is far quicker than sorting by
// comparisons.
std::vector<DartFlow> sorted_by_dart(std::span<const DartFlow> flow, std::size_t dart_count) {
  constexpr std::size_t darts_passed_while_one_is_sorted = 512;
  std::vector<DartFlow> sorted(flow.begin(), flow.end());
  if (std::ranges::is_sorted(flow, {}, &DartFlow::dart)) return sorted;
  if (flow.size() < dart_count / darts_passed_while_one_is_sorted) {
    std::ranges::sort(sorted, {}, &DartFlow::dart);
    return sorted;
  }
  struct Word {
    std::uint32_t bits = 0;
    std::uint32_t earlier = 0;  // The bits of all words before.
  };
  std::vector<Word> words(dart_count / 32 + 1);
  const auto word_of = [&](Dart dart) -> Word& { return words[index_of(dart) / 32]; };
  const auto bit_of = [](Dart dart) { return 1U << (index_of(dart) % 32); };
  for (const DartFlow& each : flow) word_of(each.dart).bits |= bit_of(each.dart);
  for (std::size_t i = 1; i < words.size(); ++i)
    words[i].earlier = words[i - 1].earlier + std::popcount(words[i - 1].bits);
  tbb::parallel_for_each(flow.begin(), flow.end(), [&](const DartFlow& each) {
    const auto [bits, earlier] = word_of(each.dart);
    sorted[earlier + std::popcount(bits & (bit_of(each.dart) - 1))] = each;
  });
  return sorted;
}

}  // namespace planar
