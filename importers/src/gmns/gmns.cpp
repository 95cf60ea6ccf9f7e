#include "gmns/gmns.hpp"

#include <cmath>

#include "edge_rows/edge_geometry.hpp"
#include "fields/attribute_fields.hpp"
#include "fields/capacity_fields.hpp"
#include "fields/row_directions.hpp"
#include "readers.hpp"

namespace planarflow {
namespace {

constexpr FindingKind unread_tables{"unread_tables",
                                    "GMNS tables are not read, and may change what the links carry",
                                    "Write what they say into the links, or their segments"};
constexpr FindingKind stray_segments{"stray_segments",
                                     "segments name a link that the table of links lacks",
                                     "Check that their ids are spelled alike"};

/// What a stretch of a link has of its own.
struct GmnsSegment {
  std::optional<Decimal> capacity;
  std::optional<Decimal> lanes;
  double lanes_added = 0;
  bool allows_cars = true;
  bool has_link = false;
};

double as_double(const Decimal& number) {
  const double size = number.infinite
                          ? HUGE_VAL
                          : static_cast<double>(number.digits) * std::pow(10, number.exponent);
  return number.negative ? -size : size;
}

std::optional<Decimal> optional_number(const Record& row, Column column) {
  return stands_for_nothing(row.text(column)) ? std::nullopt : row.decimal(column);
}

/// A field that the options name overrules `directed`.
void turn_by(const DirectionField& field, const Record& link, Throughput& throughput) {
  const std::string direction = field.read(link).value_or("?");
  if (!is_one_of(direction, {"", "yes", "-1", "no"}))
    link.reject(field.column, "is no direction. Use 1, -1 or 0");
  if (direction.empty()) return;
  if (!throughput.backward.is_open()) throughput.backward = throughput.forward;
  if (direction == "yes") throughput.backward = {};
  if (direction == "-1") throughput.forward = {};
}

class GmnsReader {
 public:
  GmnsReader(const TableFile* file, NetworkBuilder& builder) : file_(file), builder_(builder) {}

  void read(Rows& links) && {
    with_table("config", "", [&](Rows& rows) { read_config(rows); });
    with_table("use_group", "use_group", [&](Rows& rows) { uses_.read_groups(rows); });
    with_table("node", "node_id", [&](Rows& rows) { read_nodes(rows); });
    with_table("geometry", "geometry_id", [&](Rows& rows) {
      for (const Column id = rows.find({"geometry_id"}); rows.next_row();)
        geometries_[std::string(rows.text(id))] = single_line(rows.shapes(), rows);
    });
    with_table("segment", "link_id", [&](Rows& rows) { read_segments(rows); });
    read_links(links);
    with_table("movement", "ib_link_id", [&](Rows& rows) {
      if (builder_.options().turns == Turns::obey)
        read_gmns_movements(rows, edges_, uses_, builder_);
    });
    with_table("lane", "link_id", [&](Rows& rows) { report_reserved_lanes(rows); });
    with_table("segment_lane", "segment_id", [&](Rows& rows) { report_reserved_lanes(rows); });
    for (const std::string name : {"link_tod", "segment_tod", "movement_tod"}) {
      with_table(name, "", [&](Rows& rows) {
        if (rows.next_row())
          builder_.findings().add(unread_tables, name + ", which holds at some times of day");
      });
    }
    builder_.dataset().format = "GMNS";
    if (!constant_) builder_.dataset().unit = "veh/h";
  }

 private:
  /// The table is a sheet or layer of the links' own file, or a file beside that.
  void with_table(const std::string& name, std::string_view key,
                  const std::function<void(Rows&)>& read_rows) {
    if (file_ == nullptr) return;
    const HeaderTest is_header = [&](const Record& header) {
      return (key.empty() ? header.find({"crs", "dataset_name", "long_length", "speed"})
                          : header.find({key}))
          .has_value();
    };
    const auto read_from = [&](const TableFile& file, const std::string& table) {
      const std::unique_ptr<Rows> rows = file.open(table, is_header);
      if (key.empty() || rows->find({key})) return read_rows(*rows);
      if (!rows->column_names().empty())
        builder_.findings().add(unread_tables,
                                fmt::format("{} has no column {}", rows->place(), key));
    };
    for (const GdalFile::Summary& table : file_->tables()) {
      if (is_one_of(ascii_lowercase(table.name), {name, name + "s"}))
        return read_from(*file_, table.name);
    }
    std::vector<std::string> names;
    const std::string own = unpacked_extension(file_->path());
    for (const std::string& extension :
         std::vector<std::string>{own, ".csv", ".tsv", ".xlsx", ".ods", ".gpkg"})
      names.insert(names.end(), {name + extension, name + "s" + extension});
    const std::string path = find_beside(file_->path(), names);
    if (path.empty() || path == file_->path()) return;
    const TableFile beside(path, path, builder_.reading());
    read_from(beside, beside.tables().front().name);
  }

  void read_config(Rows& rows) {
    if (!rows.next_row()) return;
    const std::string_view crs = rows.text(rows.find({"crs"}));
    if (!stands_for_nothing(crs) && !builder_.has_declared_crs())
      builder_.declare_crs(std::string(crs));
    units_ = {std::string(rows.text(rows.find({"long_length"}))),
              std::string(rows.text(rows.find({"speed"})))};
  }

  void read_nodes(Rows& rows) {
    const Column id = rows.find({"node_id"});
    const Column x_coord = rows.find({"x_coord"});
    const Column y_coord = rows.find({"y_coord"});
    while (rows.next_row()) {
      const Node node = builder_.find_or_add_node(rows.required_text(id));
      // A layer may have been reprojected since its coordinates were written into its fields.
      const bool is_layer = !rows.crs().empty() || !x_coord;
      const std::vector<Point> points = is_layer ? rows.shapes().points : std::vector<Point>();
      if (!points.empty()) {
        builder_.place(node, points.front());
      } else if (!stands_for_nothing(rows.text(x_coord)) &&
                 !stands_for_nothing(rows.text(y_coord))) {
        builder_.place(node, {rows.real(x_coord).value_or(0), rows.real(y_coord).value_or(0)});
      }
    }
  }

  void read_segments(Rows& rows) {
    const Column link = rows.find({"link_id"});
    const Column capacity = rows.find_or_rule_out("capacity");
    const Column lanes = rows.find_or_rule_out("lanes");
    const Column uses = rows.find({"allowed_uses"});
    const std::array added{rows.find({"l_lanes_added"}), rows.find({"r_lanes_added"})};
    while (rows.next_row()) {
      GmnsSegment segment{constant_ ? std::nullopt : optional_number(rows, capacity),
                          optional_number(rows, lanes)};
      for (const Column side : added)
        segment.lanes_added += as_double(optional_number(rows, side).value_or(Decimal{}));
      segment.allows_cars = uses_.allow_cars(rows.text(uses));
      segments_.emplace(rows.required_text(link), segment);
    }
  }

  /// A link carries what its narrowest stretch does.
  Decimal narrowest(const std::string& id, const Decimal& per_lane, const Decimal& lanes) const {
    Decimal least = counts_lanes_ ? per_lane * lanes : per_lane;
    for (auto [entry, last] = segments_.equal_range(id); entry != last; ++entry) {
      const GmnsSegment& segment = entry->second;
      const Decimal own_lanes = segment.lanes.value_or(
          planar::parse_decimal(fmt::to_string(as_double(lanes) + segment.lanes_added))
              .value_or(lanes));
      if (!segment.allows_cars || as_double(own_lanes) <= 0) return {};
      const Decimal carried =
          segment.capacity.value_or(per_lane) * (counts_lanes_ ? own_lanes : Decimal{1});
      if (as_double(carried) < as_double(least)) least = carried;
    }
    return least;
  }

  Throughput::OneWay capacity_of(const Record& row, const std::string& id, Column capacity,
                                 Column lanes_column) const {
    const std::optional<Decimal> per_lane = constant_ ? constant_ : optional_number(row, capacity);
    if (!per_lane) {
      fail(
          "{}: the link has no capacity. Fill in the column capacity, or add --capacity 1800 "
          "--lanes lanes to give each lane that much",
          row.place());
    }
    const std::optional<Decimal> lanes = optional_number(row, lanes_column);
    return {narrowest(id, *per_lane, lanes.value_or(Decimal{1})), counts_lanes_ && !lanes};
  }

  Polyline line_of(const Rows& links, Column geometry_id, Column dir_flag) const {
    Polyline line = single_line(links.shapes(), links);
    const auto shared = geometries_.find(std::string(links.text(geometry_id)));
    if (line.empty() && shared != geometries_.end()) line = shared->second;
    if (links.text(dir_flag).starts_with("-1")) std::ranges::reverse(line);
    return line;
  }

  void read_links(Rows& links) {
    const ReadOptions& options = builder_.options();
    const FieldNames& named = options.fields;
    const Column link_id = links.find({"link_id"});
    const Column id = chosen_column(links, named.id, "--id", {"link_id"});
    const Column name = chosen_column(links, named.name, "--name", {"name"});
    const Column capacity =
        constant_ ? std::nullopt : chosen_column(links, named.capacity, "--capacity", {"capacity"});
    const Column lanes = named.lanes.empty() ? links.find_or_rule_out("lanes")
                                             : chosen_column(links, named.lanes, "--lanes", {});
    const Column reverse_capacity =
        chosen_column(links, named.reverse_capacity, "--reverse-capacity", {"reverse_capacity"});
    const DirectionField direction(links, chosen_column(links, named.direction, "--direction", {}));
    const Column directed = links.find_or_rule_out("directed");
    const Column uses = links.find_or_rule_out("allowed_uses");
    const Column road_class = links.find({"facility_type"});
    const Column geometry_id = links.find({"geometry_id"});
    const Column dir_flag = links.find({"dir_flag"});
    const std::array ends{links.find({"from_node_id"}), links.find({"to_node_id"})};
    const AttributeFields attributes(links, builder_, units_);
    DirectionSurvey survey(links, std::nullopt,
                           directed || !named.direction.empty() ? DirectionSurvey::Others::ignore
                                                                : DirectionSurvey::Others::watch);
    while (links.next_row()) {
      builder_.report_progress("reading links", links.share_read());
      survey.see(links);
      const std::string own_id(links.required_text(link_id));
      for (auto [entry, last] = segments_.equal_range(own_id); entry != last; ++entry)
        entry->second.has_link = true;
      if (!uses_.allow_cars(links.text(uses))) continue;
      const Throughput::OneWay way = capacity_of(links, own_id, capacity, lanes);
      const Feature feature = builder_.add_feature(
          {links.required_text(id ? id : link_id), links.text(name), links.text(road_class)});
      attributes.read(links);
      const Node tail = builder_.find_or_add_node(links.required_text(ends[0]));
      const Node head = builder_.find_or_add_node(links.required_text(ends[1]));
      const bool two_way = !links.truth(directed).value_or(true) || options.undirected;
      Throughput throughput{way, two_way ? way : Throughput::OneWay{}};
      if (!links.text(reverse_capacity).empty() && !constant_)
        throughput.backward = capacity_of(links, own_id, reverse_capacity, lanes);
      if (direction.column) turn_by(direction, links, throughput);
      edges_.emplace(own_id, id_at<Edge>(builder_.edge_count()));
      add_drawn_edge(builder_, feature, tail, head, throughput,
                     line_of(links, geometry_id, dir_flag));
    }
    survey.report(builder_.findings());
    for (const auto& [link, segment] : segments_) {
      if (!segment.has_link && options.where.empty())
        builder_.findings().add(stray_segments, in_quotes(link));
    }
  }

  /// A link's count has its bus lanes too, but neither its cycle lanes nor its parking.
  void report_reserved_lanes(Rows& lanes) {
    const Column link = lanes.find({"link_id"});
    const Column uses = lanes.find({"allowed_uses"});
    while (lanes.next_row()) {
      const std::string list = ascii_lowercase(lanes.text(uses));
      if ((contains(list, "bus") || contains(list, "hov")) && !uses_.allow_cars(list) &&
          (!link || edges_.contains(std::string(lanes.text(link)))))
        builder_.findings().add(unread_tables, lanes.place() + " reserves a lane");
    }
  }

  const TableFile* file_;
  NetworkBuilder& builder_;
  std::optional<Decimal> constant_ = constant_capacity(builder_.options());
  bool counts_lanes_ = constant_ ? !is_one_of(builder_.options().fields.lanes, {"", "none"})
                                 : builder_.options().fields.lanes != "none";
  GmnsUses uses_{builder_.findings()};
  DefaultUnits units_;
  std::unordered_map<std::string, Polyline> geometries_;
  std::multimap<std::string, GmnsSegment> segments_;
  EdgesById edges_;
};

}  // namespace

bool has_gmns_ids(const Record& header) {
  return header.find({"link_id"}) && header.find({"from_node_id"}) && header.find({"to_node_id"});
}

bool is_gmns_links(const Record& header, const ReadOptions& options) {
  if (!has_gmns_ids(header)) return false;
  const FieldNames& named = options.fields;
  const bool names_own_ends =
      (named.source.empty() || header.find({named.source}) == header.find({"from_node_id"})) &&
      (named.target.empty() || header.find({named.target}) == header.find({"to_node_id"}));
  const bool has_gmns_fields =
      header.find({"directed", "lanes", "dir_flag", "allowed_uses"}).has_value();
  const bool has_other_directions =
      FieldPair::find_ab_ba(header, {"capacity", "cap"}, "cap").is_ab_ba ||
      (!has_gmns_fields && (!is_one_of(named.direction, {"", "none"}) ||
                            !is_one_of(named.reverse_capacity, {"", "none"}) ||
                            header.find({"reverse_capacity", "oneway"})));
  const bool needs_profile = named.capacity.empty() && !header.find({"capacity"}) &&
                             header.find({"highway", "fclass", "railway"});
  return names_own_ends && !has_other_directions && !needs_profile;
}

void read_gmns(Rows& links, const TableFile* file, NetworkBuilder& builder) {
  refuse_repairs(builder, "GMNS links name their end nodes");
  GmnsReader(file, builder).read(links);
}

}  // namespace planarflow
