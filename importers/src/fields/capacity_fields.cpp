#include "fields/capacity_fields.hpp"

namespace planarflow {
namespace {

constexpr FindingKind unused_capacities{
    "unused_capacities", "a field looks like a capacity, and is not used",
    "Name it with --capacity FIELD, or with --reverse-capacity FIELD if it is against the line"};

struct Partner {
  Column column;
  std::string stem;  ///< What both names share.
};

/// The field for the other direction, if this one is the AB of a pair.
Partner partner_of(const Record& header, std::size_t column) {
  const std::string& name = header.column_names()[column];
  const std::string key = column_key(name.substr(0, name.find('(')));
  using Marks = std::pair<std::string_view, std::string_view>;
  for (const auto& [along, against] :
       {Marks("ab", "ba"), Marks("ft", "tf"), Marks("forward", "backward")}) {
    for (const std::size_t at : {key.find(along), key.rfind(along)}) {
      if (at == std::string::npos) continue;
      if (const Column other = header.find({std::string(key).replace(at, along.size(), against)}))
        return {other, std::string(key).erase(at, along.size())};
    }
  }
  return {};
}

}  // namespace

FieldPair FieldPair::of(const Record& header, Column along) {
  if (!along) return {};
  const Column against = partner_of(header, *along).column;
  return {along, against, against.has_value()};
}

bool FieldPair::lacks_only(const Record& row, Column one) const {
  return is_ab_ba && stands_for_nothing(row.text(one)) &&
         !stands_for_nothing(row.text(one == along ? against : along));
}

FieldPair FieldPair::find_ab_ba(const Record& header, Names names, std::string_view part) {
  std::vector<FieldPair> others;
  for (std::size_t column = 0; column < header.column_names().size(); ++column) {
    if (!contains(column_key(header.column_names()[column]), part)) continue;
    const auto [against, stem] = partner_of(header, column);
    if (!against) continue;
    if (is_one_of(stem, names)) return {column, against, true};
    if (!contains(stem, "vol") && !contains(stem, "ratio"))
      others.push_back({column, against, true});
  }
  return others.size() == 1 ? others.front() : FieldPair();
}

CapacityFields::CapacityFields(const Record& header, const ReadOptions& options)
    : constant_(constant_capacity(options)),
      lanes_(FieldPair::of(header, chosen_column(header, options.fields.lanes, "--lanes", {}))),
      is_routing_table_(header.find({"cost"}) && header.find({"reverse_cost"}) &&
                        header.find({"tag_id", "class_id", "source_osm", "one_way", "clazz"})),
      assumed_(header.find({"assumed"})) {
  const FieldNames& named = options.fields;
  if (!constant_)
    capacity_ =
        FieldPair::of(header, chosen_column(header, named.capacity, "--capacity", {"capacity"}));
  if (named.capacity.empty() && !capacity_.along) {
    capacity_ = FieldPair::find_ab_ba(header, {"capacity", "cap"}, "cap");
    if (!capacity_.along && header.find({"highway", "fclass", "railway"}))
      header.find_or_rule_out("capacity");
  }
  if (!named.reverse_capacity.empty()) {
    const Column against = chosen_column(header, named.reverse_capacity, "--reverse-capacity", {});
    capacity_ = {capacity_.along, against, capacity_.is_ab_ba && against == capacity_.against};
  } else if (capacity_.along && !capacity_.is_ab_ba) {
    capacity_.against = capacity_.along == header.find({"capacity"})
                            ? header.find_or_rule_out("reverse_capacity")
                            : header.find({"reverse_" + named.capacity});
  }
  if (!capacity_.against && named.reverse_capacity.empty()) find_existence(header, named);
}

void CapacityFields::find_existence(const Record& header, const FieldNames& named) {
  const FieldPair usual{constant_ ? header.find({"capacity"}) : std::nullopt,
                        header.find({"reverse_capacity"})};
  const FieldPair costs{header.find({"cost"}), header.find({"reverse_cost"})};
  if (exist()) existence_ = usual;
  if (constant_ && !usual.along)
    existence_ = FieldPair::find_ab_ba(header, {"capacity", "cap"}, "cap");
  if (constant_ && !existence_.along) existence_ = usual;
  if (existence_.against || (!constant_ && !costs.against)) return;
  existence_ = costs;
  existence_is_cost_ = true;
  // In a plain edge table it takes a reverse capacity to make a row two-way.
  if (capacity_.along && named.capacity.empty() && !is_routing_table_) existence_.against.reset();
}

void CapacityFields::report_unused(const Record& header, const FieldNames& named,
                                   Findings& findings) const {
  if (constant_ || capacity_.against || named.capacity == "none" || !named.reverse_capacity.empty())
    return;
  for (std::size_t column = 0; column < header.column_names().size(); ++column) {
    const std::string& name = header.column_names()[column];
    if (column != capacity_.along && looks_like_capacity(name) &&
        (!exist() || is_against_the_line(name)))
      findings.add(unused_capacities, shortened(name));
  }
}

bool CapacityFields::is_blank(const Record& row) const {
  return capacity_.along && stands_for_nothing(row.text(capacity_.along)) &&
         (!capacity_.is_ab_ba || stands_for_nothing(row.text(capacity_.against)));
}

bool CapacityFields::rules_out(const Record& row, Column column) const {
  const std::string_view text = row.text(column);
  if (stands_for_nothing(text)) return existence_.lacks_only(row, column);
  if (text.starts_with('-')) return true;
  const std::optional<double> number = parse_double(text);
  constexpr double osm2po_barred = 1'000'000;
  return existence_is_cost_ ? is_routing_table_ && number == osm2po_barred : number == 0;
}

void CapacityFields::close_missing(const Record& row, Throughput& throughput) const {
  if (rules_out(row, existence_.along)) throughput.forward = {};
  if (rules_out(row, existence_.against)) throughput.backward = {};
}

Throughput CapacityFields::read(const Record& row, std::string_view osm_direction,
                                bool two_way) const {
  const bool assumed = is_one_of(row.text(assumed_), {"true", "1", "True", "TRUE"});
  const auto carried = [&](Column capacity, Column lanes) {
    // Where nothing else gives the direction, a blank in one field of a pair does.
    if (osm_direction.empty() &&
        (capacity_.lacks_only(row, capacity) || lanes_.lacks_only(row, lanes)))
      return Throughput::OneWay{};
    Decimal amount = capacity ? row.required_decimal(capacity) : constant_.value_or(Decimal{});
    if (lanes && !amount.is_zero()) amount = amount * row.required_decimal(lanes);
    return Throughput::OneWay{osm_direction == "alternating" ? amount * Decimal{5, -1} : amount,
                              assumed};
  };
  const bool has_own_reverse = capacity_.is_ab_ba || !row.text(capacity_.against).empty();
  two_way = two_way || has_own_reverse || !osm_direction.empty() || existence_.is_ab_ba ||
            !row.text(existence_.against).empty();

  Throughput throughput;
  if (osm_direction == "reversible") return throughput;
  if (osm_direction != "-1" && !rules_out(row, existence_.along))
    throughput.forward = carried(capacity_.along, lanes_.along);
  if (osm_direction != "yes" && two_way && !rules_out(row, existence_.against)) {
    throughput.backward = carried(has_own_reverse ? capacity_.against : capacity_.along,
                                  lanes_.against ? lanes_.against : lanes_.along);
  }
  return throughput;
}

}  // namespace planarflow
