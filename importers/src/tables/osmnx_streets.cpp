#include "tables/osmnx_streets.hpp"

#include "common/strings.hpp"
#include "profile/tags.hpp"

namespace planarflow {

OsmnxStreets::OsmnxStreets(const Record& header, Column source, Column target)
    : ends_{header.find({"u"}), header.find({"v"})}, reversed_(header.find({"reversed"})) {
  const bool has_own_ends = ends_[0] && ends_[1];
  applies_ = has_own_ends || (reversed_ && header.find({"osmid"}));
  if (!has_own_ends) ends_ = {source, target};
}

bool OsmnxStreets::runs_against_its_tags(const Record& row) const {
  return applies_ && has_word({"true", "1"}, ascii_lowercase(row.text(reversed_)));
}

std::optional<std::size_t> OsmnxStreets::match(const Record& row, const Shapes& shapes,
                                               std::size_t index) {
  if (!applies_ || shapes.lines.size() > 1) return std::nullopt;
  const auto key_from = [&](std::size_t end) {
    std::string key = fmt::format("{} {}", row.text(ends_[end]), row.text(ends_[1 - end]));
    if (shapes.lines.empty() || shapes.lines.front().size() < 2) return key;
    // The first segment tells parallel streets apart.
    const Polyline& line = shapes.lines.front();
    for (const std::size_t step : {0, 1}) {
      const Point point = line[end == 0 ? step : line.size() - 1 - step];
      key += fmt::format(" {} {}", point.x, point.y);
    }
    return key;
  };
  if (auto mirror = unmatched_.extract(key_from(1))) return mirror.mapped();
  unmatched_.emplace(key_from(0), index);
  return std::nullopt;
}

}  // namespace planarflow
