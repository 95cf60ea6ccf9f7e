// The General Modeling Network Specification: link.csv, with node.csv, geometry.csv and config.csv.
#include <filesystem>
#include <unordered_map>

#include "common/strings.hpp"
#include "fields/row_rater.hpp"
#include "readers.hpp"
#include "tables/edge_geometry.hpp"
#include "text/csv_table.hpp"
#include "text/text_file.hpp"

namespace planarflow {
namespace {

class GmnsReader {
 public:
  GmnsReader(std::string links, NetworkBuilder& builder)
      : links_(std::move(links)), builder_(builder) {}

  void read() && {
    for_each_row(beside("config.csv"), "crs", [&](const Record& row, Column crs) {
      builder_.declare_crs(std::string(row.text(crs)));
    });
    for_each_row(beside("node.csv"), "node_id",
                 [&](const Record& row, Column id) { read_node(row, id); });
    for_each_row(beside("geometry.csv"), "geometry_id", [&](const Record& row, Column id) {
      geometries_[std::string(row.text(id))] = line_in_cell(row, row.find({"geometry"}));
    });
    for_each_row(links_, "link_id", [&](const Record& row, Column id) { read_link(row, id); });
    builder_.dataset().format = "GMNS";
    if (!constant_) builder_.dataset().unit = "veh/h";
  }

 private:
  std::string beside(std::string_view name) const {
    return find_beside(links_, [&](std::string_view file) { return file == name; });
  }

  /// A file that is missing or lacks the `key` column has no rows.
  template <class Visit>
  void for_each_row(const std::string& path, std::string_view key, Visit visit) {
    if (path.empty()) return;
    CsvTable table(path, builder_.options(), builder_.findings(),
                   [&](const Record& header) { return header.find({key}).has_value(); });
    const Column column = table.find({key});
    while (column && table.next_row()) visit(table, column);
  }

  void read_node(const Record& row, Column id) {
    const Node node = builder_.find_or_add_node(row.required_text(id));
    const std::optional<double> x = row.real(row.find({"x_coord"}));
    const std::optional<double> y = row.real(row.find({"y_coord"}));
    if (x && y) builder_.place(node, {*x, *y});
  }

  static bool is_directed(const Record& row) {
    const Column column = row.find({"directed"});
    const std::string text = ascii_lowercase(row.text(column));
    if (has_word({"0", "false", "f", "no"}, text)) return false;
    if (!has_word({"", "1", "true", "t", "yes"}, text)) row.reject(column, "is not true or false");
    return true;
  }

  static bool is_for_walking_or_cycling(const Record& row) {
    std::string uses = ascii_lowercase(row.text(row.find({"allowed_uses"})));
    std::ranges::replace(uses, ';', ',');
    return std::ranges::all_of(split(uses, ','),
                               [](std::string_view use) { return use == "walk" || use == "bike"; });
  }

  Throughput::OneWay capacity_of(const Record& row) const {
    const FieldNames& named = builder_.options().fields;
    if (constant_ && named.lanes.empty()) return {*constant_};
    const Column column =
        constant_ ? std::nullopt : chosen_column(row, named.capacity, "--capacity", {"capacity"});
    const std::optional<Decimal> per_lane = constant_ ? constant_ : row.decimal(column);
    if (!per_lane) {
      fail(
          "{}: the link has no capacity. Fill in the column capacity, or add --capacity 1800 "
          "--lanes lanes "
          "to give each lane that much",
          row.place());
    }
    const std::optional<Decimal> lanes =
        row.decimal(chosen_column(row, named.lanes, "--lanes", {"lanes"}));
    return {*per_lane * lanes.value_or(Decimal{1}), !lanes};
  }

  void read_link(const Record& row, Column id) {
    if (is_for_walking_or_cycling(row)) return;
    const Throughput::OneWay way = capacity_of(row);
    Polyline line = line_in_cell(row, row.find({"geometry"}));
    const auto shared = geometries_.find(std::string(row.text(row.find({"geometry_id"}))));
    if (line.empty() && shared != geometries_.end()) line = shared->second;
    if (row.text(row.find({"dir_flag"})) == "-1") std::ranges::reverse(line);
    const Feature feature =
        builder_.add_feature({row.required_text(id), row.text(row.find({"name"})),
                              row.text(row.find({"facility_type"}))});
    const Node tail = builder_.find_or_add_node(row.required_text(row.find({"from_node_id"})));
    const Node head = builder_.find_or_add_node(row.required_text(row.find({"to_node_id"})));
    const bool two_way = !is_directed(row) || builder_.options().undirected;
    add_drawn_edge(builder_, feature, tail, head, {way, two_way ? way : Throughput::OneWay{}},
                   std::move(line));
  }

  std::string links_;
  NetworkBuilder& builder_;
  std::optional<Decimal> constant_ = constant_capacity(builder_.options());
  std::unordered_map<std::string, Polyline> geometries_;
};

}  // namespace

void read_gmns(const std::string& links, NetworkBuilder& builder) {
  refuse_layer_options(builder, "GMNS has no layers");
  refuse_repairs(builder, "GMNS links name their end nodes");
  GmnsReader(links, builder).read();
}

}  // namespace planarflow
