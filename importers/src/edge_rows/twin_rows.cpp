#include "edge_rows/twin_rows.hpp"

#include <algorithm>

namespace planarflow {

TwinRows::Course TwinRows::course_of(std::string_view source, std::string_view target,
                                     std::span<const Polyline> lines) {
  Polyline points;
  for (const Polyline& line : lines) {
    for (const Point point : line) points.push_back({point.x + 0.0, point.y + 0.0});  // No -0.
  }
  const auto hash = [&](std::string_view from, std::string_view to) {
    std::string bytes = fmt::format("{}\n{}\n", from, to);
    if (!points.empty())
      bytes.append(reinterpret_cast<const char*>(points.data()), points.size() * sizeof(Point));
    return std::hash<std::string>()(bytes);
  };
  const std::uint64_t own = hash(source, target);
  std::ranges::reverse(points);
  return {own, hash(target, source)};
}

std::size_t TwinRows::count_of(std::uint64_t hash) const {
  const auto first = std::ranges::lower_bound(courses_, hash, {}, &Course::own);
  return std::ranges::upper_bound(first, courses_.end(), hash, {}, &Course::own) - first;
}

bool TwinRows::has_twin(Course course) const {
  return count_of(course.mirror) > (course.own == course.mirror ? 1U : 0U);
}

// Each row can be the twin of only one other.
void TwinRows::count() {
  std::ranges::sort(courses_, {}, &Course::own);
  for (std::size_t i = 0; i < courses_.size(); i += count_of(courses_[i].own)) {
    const auto [own, mirror] = courses_[i];
    if (own != mirror) twinned_ += std::min(count_of(own), count_of(mirror));
  }
}

}  // namespace planarflow
