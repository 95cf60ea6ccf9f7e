#include "tables/row_reader.hpp"

#include "common/strings.hpp"
#include "lines/noding.hpp"
#include "readers.hpp"
#include "tables/edge_geometry.hpp"

namespace planarflow {
namespace {

constexpr FindingKind rows_without_lines{"rows_without_lines",
                                         "rows have no line with a length, and are left out", ""};
constexpr FindingKind closed_by_n{"closed_by_n", "the direction N closes a line, as in ArcGIS",
                                  "If it means 'not one-way', write no or B"};

Polyline straight_line(const Record& row, const std::array<Column, 4>& columns) {
  std::array<double, 4> values{};
  for (std::size_t i = 0; i < values.size(); ++i) {
    const std::optional<double> value = row.real(columns[i]);
    if (!value) return {};
    values[i] = *value;
  }
  return {{values[0], values[1]}, {values[2], values[3]}};
}

}  // namespace

EndColumns::EndColumns(const Record& header, const FieldNames& named) {
  if (!named.source.empty() || !named.target.empty()) {
    source = chosen_column(header, named.source, "--source", {"source"});
    target = chosen_column(header, named.target, "--target", {"target"});
    return;
  }
  constexpr std::array<std::array<std::string_view, 2>, 7> usual{{{"source", "target"},
                                                                  {"init_node", "term_node"},
                                                                  {"from_node_id", "to_node_id"},
                                                                  {"from_node", "to_node"},
                                                                  {"start_node", "end_node"},
                                                                  {"fnode", "tnode"},
                                                                  {"a_node", "b_node"}}};
  for (std::size_t i = 0; i < usual.size() && !exist(); ++i) {
    source = header.find({usual[i][0]});
    target = header.find({usual[i][1]});
    directed = exist() && i < 2;
  }
}

RowReader::RowReader(const Record& header, Geometry geometry, NetworkBuilder& builder)
    : builder_(builder),
      ends_(header, builder.options().fields),
      rater_(header, builder,
             ends_.directed || (names_nodes() && geometry == Geometry::absent)
                 ? RowRater::Default::one_way
                 : RowRater::Default::two_way),
      parts_{header.find({"source_part", "source_par"}),
             header.find({"target_part", "target_par"})},
      end_coordinates_{header.find({"x1"}), header.find({"y1"}), header.find({"x2"}),
                       header.find({"y2"})},
      osmnx_streets_(header, ends_.source, ends_.target) {
  if (names_nodes())
    refuse_repairs(
        builder,
        "its rows name their end nodes. To join lines by their geometry, add --source none");
}

void RowReader::add(const Record& row, const Shapes& shapes, const std::string& fallback_id) {
  if (!shapes.points.empty() && rater_.is_diamond(row)) {
    diamonds_.insert(diamonds_.end(), shapes.points.begin(), shapes.points.end());
  }
  if (shapes.lines.empty() && (!shapes.points.empty() || !shapes.polygons.empty())) return;
  const auto position =
      shapes.lines.empty() ? std::nullopt : std::optional(shapes.lines.front().front());
  std::vector<Polyline> parts = shapes.lines;
  if (!names_nodes()) {
    if (parts.empty()) parts.push_back(straight_line(row, end_coordinates_));
    for (Polyline& part : parts) part.erase(std::unique(part.begin(), part.end()), part.end());
    std::erase_if(parts, [](const Polyline& part) { return part.size() < 2; });
    if (parts.empty()) return builder_.findings().add(rows_without_lines, row.place(), position);
  }
  std::optional<RatedRow> rated = rater_.rate(row, fallback_id, position);
  left_out_ += rated ? 0 : 1;
  if (!rated || merges_into_mirror(row, shapes, rated->throughput)) return;

  const Feature feature = rater_.add_feature(row, *rated, fallback_id);
  const std::size_t first = lines_.size();
  if (names_nodes()) {
    add_edge(row, shapes, *rated, feature);
  } else {
    for (Polyline& part : parts)
      lines_.push_back({std::move(part), rated->level, feature, rated->throughput});
  }
  for (std::size_t line = first; rated->direction_is_n && line < lines_.size(); ++line)
    lines_with_n_.push_back(line);
}

void RowReader::add_edge(const Record& row, const Shapes& shapes, const RatedRow& rated,
                         Feature feature) {
  const Node tail = builder_.find_or_add_node(row.required_text(ends_.source), row.text(parts_[0]));
  const Node head = builder_.find_or_add_node(row.required_text(ends_.target), row.text(parts_[1]));
  Polyline line = single_line(shapes, row);
  if (line.empty()) line = straight_line(row, end_coordinates_);
  lines_.push_back({std::move(line), rated.level, feature, rated.throughput});
  line_ends_.emplace_back(tail, head);
}

bool RowReader::merges_into_mirror(const Record& row, const Shapes& shapes,
                                   Throughput& throughput) {
  if (!throughput.forward.is_open() || !throughput.backward.is_open()) return false;
  if (rater_.class_decides() && osmnx_streets_.runs_against_its_tags(row))
    std::swap(throughput.forward, throughput.backward);
  const std::optional<std::size_t> mirror = osmnx_streets_.match(row, shapes, lines_.size());
  if (mirror) lines_[*mirror].throughput.backward = throughput.forward;
  return mirror.has_value();
}

void RowReader::finish() && {
  if (lines_.empty() && left_out_ > 0) {
    fail(
        "{}: the profile {} leaves out all of its {} lines. Choose another --profile, or give "
        "--capacity",
        builder_.input(), rater_.profile().name, left_out_);
  }
  for (const std::size_t line : rater_.n_closes() ? lines_with_n_ : std::vector<std::size_t>()) {
    lines_[line].throughput = {};
    builder_.findings().add(closed_by_n, printable(builder_.id(lines_[line].feature)));
  }
  if (!names_nodes()) return add_noded_lines(std::move(lines_), std::move(diamonds_), builder_);
  for (std::size_t i = 0; i < lines_.size(); ++i) {
    add_drawn_edge(builder_, lines_[i].feature, line_ends_[i].first, line_ends_[i].second,
                   lines_[i].throughput, std::move(lines_[i].points));
  }
}

}  // namespace planarflow
