#include "fields/attribute_fields.hpp"

#include <cmath>

#include "fields/packed_values.hpp"
#include "text/units.hpp"

namespace planarflow {

AttributeFields::AttributeFields(const Record& header, DefaultUnits units) {
  // Two columns of one name are no reason to refuse a table that can do without either.
  const auto find = [&](Names names) -> Column {
    for (const std::string_view name : names) {
      if (const auto columns = header.columns().meaning(name); columns.size() == 1)
        return columns.front();
    }
    return std::nullopt;
  };
  const auto unit_of = [&](Column column, const std::string& usual) {
    return column && !header.columns().unit(*column).empty() ? header.columns().unit(*column)
                                                             : usual;
  };
  const bool is_osmnx = find({"osmid"}).has_value();
  if (is_osmnx) units.length = "m";

  add("metres", find({"metres", "meters", "length_m"}));
  add("seconds", find({"seconds", "cost_s"}));
  add("speed_kmh", find({"speed_kmh", "speed_kph", "kmh"}));
  const Column length = find({"length", "distance"});
  const Column speed = find({"speed", "free_speed", "speed_ab", "ab_speed"});
  const Column time = find({"free_flow_time", "travel_time", "time"});
  const std::optional<double> metres = metres_per(unit_of(length, units.length));
  const std::optional<double> kmh = kmh_per(unit_of(speed, units.speed));
  add(metres ? AttributeKey("metres") : "length", length, metres.value_or(1));
  add(kmh ? AttributeKey("speed_kmh") : "speed", speed, kmh.value_or(1));
  add("seconds", time, seconds_per(unit_of(time, is_osmnx ? "s" : "")));

  for (const Attribute& attribute : edge_attributes) {
    if (!is_one_of(attribute.name, {"id", "name", "class", "layer", "length", "speed"}))
      add(attribute, find({attribute.name}));
  }
}

void AttributeFields::add(AttributeKey key, Column column, std::optional<double> factor) {
  const auto is_same = [&](const Field& field) { return field.key.index() == key.index(); };
  if (column && factor && std::ranges::none_of(fields_, is_same))
    fields_.push_back({key, column, *factor});
}

void AttributeFields::read(const Record& row, NetworkBuilder& builder) const {
  for (const auto& [key, column, factor] : fields_) {
    if (stands_for_nothing(row.text(column))) continue;
    if (key->type == Attribute::Type::text) {
      builder.set(key, flattened_list(row.text(column)));
    } else if (key->type == Attribute::Type::small_integer) {
      builder.set(key, std::int64_t{std::llround(row.real(column).value_or(0))});
    } else if (const std::optional<double> number = row.measure(column)) {
      builder.set(key, *number * factor);
    }
  }
}

}  // namespace planarflow
