#include "fields/attribute_fields.hpp"

#include <cmath>

#include "fields/packed_values.hpp"
#include "records/units.hpp"

namespace planarflow {
namespace {

constexpr FindingKind unreadable_measures{
    "unreadable_measures", "lengths or speeds are no clear number of 0 or more, and are not used",
    "Write the number alone; for one such as 1,200 add --decimal-mark"};
constexpr FindingKind measure_without_unit{
    "measure_without_unit", "a column of times or speeds has no unit, so it is not used",
    "Name it seconds or speed_kmh, or add the unit to its header, as in 'time (min)'"};
constexpr FindingKind capacity_not_hourly{
    "capacity_not_hourly", "a capacity's header has another unit, but it counts per hour here",
    "Convert that column to vehicles an hour"};

// Two columns of one name are no reason to refuse a table that can do without either.
Column only_column(const Record& header, Names names) {
  for (const std::string_view name : names) {
    if (const auto columns = header.columns().meaning(name); columns.size() == 1)
      return columns.front();
  }
  return std::nullopt;
}

void check_capacity_unit(const Record& header, NetworkBuilder& builder) {
  const std::string& named = builder.options().fields.capacity;
  const Column capacity =
      only_column(header, {named.empty() ? "capacity" : std::string_view(named)});
  if (!capacity) return;
  const std::string& unit = header.columns().unit(*capacity);
  if (contains(unit, "min") || contains(unit, "day") || contains(unit, "sec") ||
      unit.ends_with("/s") || unit.ends_with("/d"))
    builder.dataset().time_findings.add(capacity_not_hourly,
                                        in_quotes(header.column_names()[*capacity]));
}

}  // namespace

AttributeFields::AttributeFields(const Record& header, NetworkBuilder& builder, DefaultUnits units)
    : builder_(builder) {
  const auto find = [&](Names names) { return only_column(header, names); };
  const auto unit_of = [&](Column column, const std::string& usual) {
    return column && !header.columns().unit(*column).empty() ? header.columns().unit(*column)
                                                             : usual;
  };
  const bool is_osmnx = find({"osmid"}).has_value();
  if (is_osmnx) units.length = "m";

  add("metres", find({"metres", "meters", "length_m"}));
  add("metres", find({"length_km"}), metres_per("km"));
  add("seconds", find({"seconds", "cost_s"}));
  add("seconds", find({"minutes"}), seconds_per("min"));
  add("back_secs", find({"reverse_seconds", "reverse_cost_s"}));
  add("speed_kmh", find({"speed_kmh", "speed_kph", "kmh"}));
  add("speed_kmh", find({"speed_mph", "mph"}), kmh_per("mph"));
  const Column length = find({"length", "distance"});
  const Column speed = find({"speed", "free_speed", "speed_ab", "ab_speed"});
  const Column back_speed = find({"speed_ba", "ba_speed"});
  const Column time = find({"free_flow_time", "travel_time", "time", "time_ab", "ab_time"});
  const Column back_time = find({"time_ba", "ba_time"});
  const std::optional<double> metres = metres_per(unit_of(length, units.length));
  const std::optional<double> kmh = kmh_per(unit_of(speed, units.speed));
  add(metres ? AttributeKey("metres") : "length", length, metres.value_or(1));
  add(kmh ? AttributeKey("speed_kmh") : "speed", speed, kmh.value_or(1));
  add("back_kmh", back_speed, kmh_per(unit_of(back_speed, units.speed)));
  add("seconds", time, seconds_per(unit_of(time, is_osmnx ? "s" : "")));
  add("back_secs", back_time, seconds_per(unit_of(back_time, "")));

  for (const Attribute& attribute : edge_attributes) {
    if (!is_one_of(attribute.name, {"id", "name", "class", "layer", "length", "speed"}))
      add(attribute, find({attribute.name}));
  }
  for (const Column unused : {time, has("speed_kmh") ? std::nullopt : speed}) {
    if (unused && !has("seconds"))
      builder.dataset().time_findings.add(measure_without_unit,
                                          in_quotes(header.column_names()[*unused]));
  }
  check_capacity_unit(header, builder);
}

bool AttributeFields::has(AttributeKey key) const {
  return std::ranges::any_of(fields_,
                             [&](const Field& field) { return field.key.index() == key.index(); });
}

void AttributeFields::add(AttributeKey key, Column column, std::optional<double> factor) {
  if (column && factor && !has(key)) fields_.push_back({key, *column, *factor});
}

void AttributeFields::read(const Record& row) const {
  for (const Field& field : fields_) {
    const auto& [key, column, factor] = field;
    if (stands_for_nothing(row.text(column))) continue;
    if (key->type == Attribute::Type::text) {
      builder_.set(key, flattened_list(row.text(column)));
    } else if (key->type == Attribute::Type::small_integer) {
      builder_.set(key, std::int64_t{std::llround(row.real(column).value_or(0))});
    } else if (const std::optional<double> number = row.measure(column)) {
      builder_.set(key, *number * factor);
    } else {
      report_unreadable(row, field);
    }
  }
}

void AttributeFields::report_unreadable(const Record& row, const Field& field) const {
  const std::string_view text = row.text(field.column);
  const bool is_time = is_one_of(field.key->name, {"seconds", "back_secs"});
  // In a routing table, a negative cost marks a direction that does not exist.
  if (is_time && has("back_secs") && text.starts_with('-')) return;
  builder_.dataset().time_findings.add(
      is_time ? unreadable_times : unreadable_measures,
      fmt::format("{}, {} {}", row.place(), shortened(row.column_names()[field.column]),
                  in_quotes(text)));
}

}  // namespace planarflow
