#pragma once

#include "build/throughput.hpp"
#include "fields/field_choice.hpp"
#include "planarflow/findings.hpp"

namespace planarflow {

/// A field for along the line, and perhaps one for against it.
struct FieldPair {
  Column along;
  Column against;
  /// As Cap_AB and Cap_BA are. A blank in just one then means that the direction does not exist.
  bool is_ab_ba = false;

  /// The field, with its partner if it is the AB of a pair.
  static FieldPair of(const Record& header, Column along);
  /// The AB/BA pair of the first of these names that has one; else the only pair that has `part`.
  static FieldPair find_ab_ba(const Record& header, Names names, std::string_view part);

  /// Whether that one of an AB/BA pair is blank, and the other is not.
  bool lacks_only(const Record& row, Column one) const;
};

/// The fields, or the option, that state what a row carries.
class CapacityFields {
 public:
  CapacityFields(const Record& header, const ReadOptions& options);

  bool exist() const { return constant_ || capacity_.along; }
  bool is_blank(const Record& row) const;
  /// Whether fields tell each row's capacity against its line, or if that direction exists.
  bool tell_directions() const { return capacity_.against || existence_.against; }
  bool has_reverse_capacity() const { return capacity_.against.has_value(); }
  bool is_ab_ba() const { return capacity_.is_ab_ba; }
  /// Whether the signs of costs give the directions, which the other fields then only repeat.
  bool is_routing_table() const { return is_routing_table_; }

  /// Reads only the directions that may be open. `two_way` decides where no field does.
  Throughput read(const Record& row, std::string_view osm_direction, bool two_way) const;

  /// Closes the directions that other fields rule out.
  void close_missing(const Record& row, Throughput& throughput) const;

  /// The fields that could have given a capacity where none does, or one against the line.
  void report_unused(const Record& header, const FieldNames& named, Findings& findings) const;

 private:
  void find_existence(const Record& header, const FieldNames& named);
  bool rules_out(const Record& row, Column column) const;

  std::optional<Decimal> constant_;
  FieldPair capacity_;
  FieldPair lanes_;
  FieldPair existence_;  ///< Capacities or costs that only tell which directions exist.
  bool existence_is_cost_ = false;
  bool is_routing_table_ = false;
  Column assumed_;
};

}  // namespace planarflow
