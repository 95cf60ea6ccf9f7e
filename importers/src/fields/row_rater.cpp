#include "fields/row_rater.hpp"

#include <cmath>

#include "common/strings.hpp"
#include "profile/tag_rules.hpp"

namespace planarflow {
namespace {

constexpr FindingKind junctions_unknown{
    "junctions_unknown",
    "the profile's rates for signals and roundabouts do not apply to a layer or table",
    "Read OpenStreetMap data, or give limits with --junctions"};

/// OpenStreetMap's spelling of a direction; empty if it is none.
std::string_view osm_direction(std::string_view spelling) {
  static const std::map<std::string_view, Words> spellings{
      {"yes", {"yes", "y", "true", "1", "1.0", "f", "ft", "forward"}},
      {"-1", {"-1", "-1.0", "reverse", "t", "tf", "backward"}},
      {"no", {"no", "n", "false", "0", "0.0", "b", "both"}},
      {"alternating", {"alternating"}},
      {"reversible", {"reversible"}}};
  for (const auto& [direction, words] : spellings) {
    if (has_word(words, spelling)) return direction;
  }
  return "";
}

bool says_closed(const Record& row, Column column) {
  const std::optional<Decimal> number = planar::parse_decimal(row.text(column));
  return number && (number->negative || number->is_zero());
}

void keep_to(std::string_view direction, Throughput& throughput) {
  if (!throughput.forward.is_open() || !throughput.backward.is_open()) return;
  if (direction == "forward") throughput.backward = {};
  if (direction == "backward") throughput.forward = {};
}

bool is_in_label(const Attribute& attribute) {
  return has_word({"id", "name", "class", "layer"}, attribute.name);
}

AttributeValue attribute_in(const Record& row, Column column, Attribute::Type type) {
  if (type == Attribute::Type::text) return row.text(column);
  const double number = row.real(column).value_or(0);
  return type == Attribute::Type::real ? AttributeValue(number)
                                       : std::int64_t{std::llround(number)};
}

}  // namespace

Column chosen_column(const Record& header, const std::string& named, std::string_view option,
                     std::initializer_list<std::string_view> usual) {
  if (named.empty()) return header.find(usual);
  const Column column = header.find({named});
  if (!column && named != "none") {
    fail("{}: has no field {} for {}. Its fields are: {}", header.place(), in_quotes(named), option,
         header.column_list());
  }
  return column;
}

std::optional<Decimal> constant_capacity(const ReadOptions& options) {
  const std::optional<Decimal> number = planar::parse_decimal(options.fields.capacity);
  if (number && number->negative)
    fail(Fault::bad_usage, "--capacity takes a field, or a number of 0 or more");
  return number;
}

RowRater::RowRater(const Record& header, NetworkBuilder& builder, Default direction)
    : builder_(builder),
      profile_(load_profile(builder.options().profile, builder.findings())),
      tags_(header, profile_),
      default_(builder.options().undirected ? Default::two_way : direction),
      constant_(constant_capacity(builder.options())),
      class_(header.find({profile_.class_key, "fclass"})),
      assumed_(header.find({"assumed"})),
      normal_dir_(header.find({"normal_dir"})) {
  const FieldNames& named = builder.options().fields;
  direction_ = chosen_column(header, named.direction, "--direction",
                             {"oneway", "direction", "dir", "dir_travel"});
  lanes_ = chosen_column(header, named.lanes, "--lanes", {});
  level_ = chosen_column(header, named.level, "--level", {});
  name_ =
      chosen_column(header, named.name, "--name", {"name", "street_name", "street", "fullname"});
  id_ = chosen_column(header, named.id, "--id",
                      {"id", "osm_id", "osmid", "@id", "link_id", "edge_id"});
  for (const Attribute& attribute : edge_attributes) {
    const Column column = is_in_label(attribute) ? std::nullopt : header.find({attribute.name});
    if (column) other_attributes_.emplace_back(attribute, column);
  }
  find_capacity(header);
  if (class_decides()) {
    builder.dataset().unit = profile_.unit;
    builder.dataset().profile = profile_.name;
  }
  if (!class_) class_ = header.find({"class"});
  if (profile_.turns.most_degrees) builder.limit_turns_to(*profile_.turns.most_degrees);
  if (profile_.signals.exists() || profile_.roundabouts.exists())
    builder.findings().add(junctions_unknown, printable(profile_.name));
}

void RowRater::find_capacity(const Record& header) {
  const FieldNames& named = builder_.options().fields;
  const Column usual = header.find({"capacity"});
  const Column usual_reverse =
      header.find({"reverse_capacity", "reverse_ca"});  // As a Shapefile cuts it.
  if (!constant_) capacity_ = chosen_column(header, named.capacity, "--capacity", {"capacity"});
  reverse_capacity_ = chosen_column(header, named.reverse_capacity, "--reverse-capacity", {});
  if (capacity_ && named.reverse_capacity.empty()) {
    reverse_capacity_ =
        capacity_ == usual ? usual_reverse : header.find({"reverse_" + named.capacity});
  }
  if (!class_decides() && !reverse_capacity_ && named.reverse_capacity.empty()) {
    reverse_open_ = usual_reverse ? usual_reverse
                    : capacity_   ? std::nullopt
                                  : header.find({"reverse_cost"});
    if (constant_) open_ = usual ? usual : header.find({"cost"});
  }
  if (!class_decides() || class_) return;
  fail(
      "{}: no field gives a capacity. {}Name a field with --capacity FIELD, or give all lines one "
      "with "
      "--capacity NUMBER. The fields are: {}",
      header.place(), header.find({"railway"}) ? "For railways, add --profile rail. " : "",
      header.column_list());
}

void RowRater::read_tags(const Record& row) {
  tags_.set(profile_.class_key, row.text(class_));
  tags_.set(profile_.lanes.key, row.text(lanes_));
  if (level_) {
    tags_.set("layer", fmt::to_string(row.real(level_).value_or(0)));
  }
  tags_.set("name", row.text(name_));
  tags_.read(row);
}

std::string RowRater::read_direction(const Record& row, RatedRow& rated) {
  if (builder_.options().fields.direction == "none")
    return default_ == Default::two_way ? "no" : "";
  std::string spelling = ascii_lowercase(row.text(direction_));
  if (spelling.empty()) return "";
  saw_y_ = saw_y_ || spelling == "y";
  rated.direction_is_n = spelling == "n";
  const std::string_view direction = osm_direction(spelling);
  if (!direction.empty()) return std::string(direction);
  if (!class_decides() || direction_ != row.find({"oneway"})) {
    row.reject(direction_,
               "is no direction. Use yes, no or -1; F, T or B; FT, TF or N; or 1, -1 or 0. "
               "If the field means something else, add --direction none");
  }
  return spelling;  // The profile reports it.
}

Throughput RowRater::stated_throughput(const Record& row, std::string_view direction) const {
  const bool assumed = has_word({"true", "1"}, row.text(assumed_));
  const Decimal lanes = lanes_ ? row.required_decimal(lanes_) : Decimal{1};
  const Throughput::OneWay along{(constant_ ? *constant_ : row.required_decimal(capacity_)) * lanes,
                                 assumed};
  const bool two_way =
      default_ == Default::two_way || !direction.empty() || !row.text(reverse_open_).empty();
  Throughput throughput{along, two_way ? along : Throughput::OneWay{}};
  if (const auto against = row.decimal(reverse_capacity_))
    throughput.backward = {*against * lanes, assumed};

  if (direction == "-1" || direction == "reversible" || says_closed(row, open_))
    throughput.forward = {};
  if (direction == "yes" || direction == "reversible" || says_closed(row, reverse_open_))
    throughput.backward = {};
  if (direction == "alternating") {
    for (Throughput::OneWay* way : {&throughput.forward, &throughput.backward})
      way->capacity = way->capacity * Decimal{5, -1};
  }
  return throughput;
}

std::optional<RatedRow> RowRater::rate(const Record& row, std::string_view fallback_id,
                                       std::optional<Point> position) {
  RatedRow rated{.id = flattened_list(row.text(id_))};
  tags_.clear();
  const std::string direction = read_direction(row, rated);
  tags_.set("oneway", direction);
  read_tags(row);
  const Tags& tags = tags_.tags();
  rated.name = name_ && !row.text(name_).starts_with('[') && !row.text(name_).empty()
                   ? row.text(name_)
                   : name_of(tags);
  rated.road_class = tags[profile_.class_key];
  rated.level = level_of(tags);

  const bool blank =
      capacity_ && row.text(capacity_).empty() && profile_.classes.contains(rated.road_class);
  if (!class_decides() && !blank) {
    rated.throughput = stated_throughput(row, osm_direction(ascii_lowercase(tags["oneway"])));
    rated.normal_direction = normal_direction_of(profile_, tags);
    if (profile_.direction.runs_normally)
      keep_to(normal_dir_ ? row.text(normal_dir_) : rated.normal_direction, rated.throughput);
    return rated;
  }
  const std::optional<RatedWay> way = rate_way(profile_, tags);
  if (!way) return std::nullopt;
  for (const auto& [kind, text] : way->doubts) {
    builder_.findings().add(
        *kind, printable(fmt::format("{}: {}", rated.label(fallback_id).id, text)), position);
  }
  rated.throughput = way->throughput;
  rated.normal_direction = way->normal_direction;
  if (blank) rated.throughput.forward.assumed = rated.throughput.backward.assumed = true;
  return rated;
}

Feature RowRater::add_feature(const Record& row, const RatedRow& rated,
                              std::string_view fallback_id) {
  const Feature feature = builder_.add_feature(rated.label(fallback_id));
  if (!rated.normal_direction.empty()) builder_.set("normal_dir", rated.normal_direction);
  for (const auto& [key, column] : other_attributes_) {
    if (!row.text(column).empty()) builder_.set(key, attribute_in(row, column, key->type));
  }
  return feature;
}

bool RowRater::is_diamond(const Record& row) {
  tags_.clear();
  read_tags(row);
  return profile_.crossings.matches(tags_.tags());
}

}  // namespace planarflow
