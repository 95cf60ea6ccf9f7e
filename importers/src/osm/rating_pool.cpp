#include "osm/rating_pool.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <tuple>
#include <utility>

namespace planarflow {
namespace {

bool are_alike(const Throughput& left, const Throughput& right) {
  const auto fields = [](const Throughput::OneWay& way) {
    const auto& [digits, exponent, negative, infinite, truncated] = way.capacity;
    return std::tuple(digits, exponent, negative, infinite, truncated, way.assumed);
  };
  return fields(left.forward) == fields(right.forward) &&
         fields(left.backward) == fields(right.backward);
}

/// Warnings are rare, so a rating that has any is never shared.
bool are_alike(const RatedWay& left, const RatedWay& right) {
  // This does not compile once a rating has a further field, which then needs comparing.
  const auto& [throughput, warnings, normal_direction, is_roundabout, entries] = left;
  if (!are_alike(throughput, right.throughput) || !warnings.empty() || !right.warnings.empty() ||
      normal_direction != right.normal_direction || is_roundabout != right.is_roundabout)
    return false;
  if (!entries || !right.entries) return entries == right.entries;
  return are_alike(entries->signal, right.entries->signal) &&
         are_alike(entries->roundabout, right.entries->roundabout);
}

}  // namespace

const RatedWay& RatingPool::share(RatedWay rating) {
  constexpr std::ptrdiff_t most_compared = 32;
  const auto newest = ratings_.rbegin();
  const auto too_old = newest + std::min(most_compared, std::ssize(ratings_));
  const auto found =
      std::find_if(newest, too_old, [&](const auto& known) { return are_alike(*known, rating); });
  if (found == too_old) {
    ratings_.push_back(std::make_unique<const RatedWay>(std::move(rating)));
  } else {
    std::rotate(newest, found, std::next(found));
  }
  return *ratings_.back();
}

void RatingPool::take_over(RatingPool others) {
  std::ranges::move(others.ratings_, std::back_inserter(ratings_));
}

}  // namespace planarflow
