// Settles the directions that depend on the whole table.
#include "edge_rows/row_reader.hpp"

namespace planarflow {
namespace {

constexpr FindingKind closed_by_n{"closed_by_n", "the direction N closes a line, as in ArcGIS",
                                  "If it means 'not one-way', write no or B"};
constexpr FindingKind row_for_each_direction{
    "row_for_each_direction",
    "most rows have a twin that runs the other way, so each is read as one direction of its road",
    "Add --directed if that is right, or --undirected if each row is a two-way road of its own"};
constexpr FindingKind two_way_twins{
    "two_way_twins",
    "most two-way rows have a twin that runs the other way, so their roads may count twice",
    "If each row is one direction, add --direction none --directed"};

}  // namespace

// A tag such as oneway=no describes the street and not the row, so twins overrule it.
bool RowReader::is_one_direction(const Unsettled& row) const {
  if (row.is_directed) return *row.is_directed;
  if (builder_.options().directed && !row.has_direction) return true;
  if (!twins_) return false;
  if (is_osmnx_) return twins_->has_twin(row.course);
  if (!twins_->are_most()) return false;
  if (!rater_.has_direction_field() && !row.has_direction) return true;
  return rater_.class_decides() && twins_->has_twin(row.course);
}

void RowReader::settle_directions() {
  if (twins_) twins_->count();
  is_merged_.resize(lines_.size());
  std::multimap<std::uint64_t, std::size_t> unmatched;
  std::size_t guessed = 0;
  std::size_t doubled = 0;
  for (const Unsettled& row : unsettled_) {
    Throughput throughput = lines_[row.first_line].throughput;
    const bool has_twin = twins_ && twins_->has_twin(row.course);
    if (row.direction_is_n && survey_.n_closes()) {
      throughput = {};
      builder_.findings().add(closed_by_n, shortened(builder_.id(lines_[row.first_line].feature)));
    } else if (is_one_direction(row)) {
      throughput = {has_twin ? throughput.forward : row.as_one_way, {}};
      guessed += row.is_directed || is_osmnx_ || builder_.options().directed ? 0 : 1;
    } else if (has_twin && twins_->are_most() && names_nodes()) {
      ++doubled;
    }
    for (DrawnLine& line : std::span(lines_).subspan(row.first_line, row.line_count))
      line.throughput = throughput;
    if (!is_osmnx_ || !has_twin || row.line_count > 1 || throughput.backward.is_open()) continue;
    if (const auto twin = unmatched.extract(row.course.mirror)) {
      lines_[twin.mapped()].throughput.backward = throughput.forward;
      is_merged_[row.first_line] = true;
    } else {
      unmatched.emplace(row.course.own, row.first_line);
    }
  }
  if (guessed > 0) builder_.findings().add(row_for_each_direction, fmt::format("{} rows", guessed));
  if (doubled > 0) builder_.findings().add(two_way_twins, fmt::format("{} rows", doubled));
  survey_.report(builder_.findings());
}

}  // namespace planarflow
