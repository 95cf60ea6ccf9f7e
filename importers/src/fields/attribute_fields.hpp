#pragma once

#include "build/network_builder.hpp"
#include "records/record.hpp"

namespace planarflow {

/// No other measure may replace these values, so they become an error when travel times are needed.
inline constexpr FindingKind unreadable_times{
    "unreadable_times", "travel times are no clear number of 0 or more",
    "Write the number alone, or leave it blank; for one such as 1,200 add --decimal-mark"};

/// The units that a table's columns are in where their headers do not say. Empty if unknown.
struct DefaultUnits {
  std::string length;
  std::string speed;
};

/// The fields that give attributes beyond a feature's label: those of an attribute's own name, and
/// lengths, speeds and times as other programs name them.
class AttributeFields {
 public:
  /// Warnings go to the dataset's `time_findings`.
  AttributeFields(const Record& header, NetworkBuilder& builder, DefaultUnits units = {});

  /// For the feature that was added last. A value that cannot be read stays unknown.
  void read(const Record& row) const;

 private:
  struct Field {
    AttributeKey key;
    std::size_t column = 0;
    double factor = 1;
  };

  bool has(AttributeKey key) const;
  void add(AttributeKey key, Column column, std::optional<double> factor = 1);
  void report_unreadable(const Record& row, const Field& field) const;

  NetworkBuilder& builder_;
  std::vector<Field> fields_;
};

}  // namespace planarflow
