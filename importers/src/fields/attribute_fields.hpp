#pragma once

#include "build/network_builder.hpp"
#include "text/record.hpp"

namespace planarflow {

/// The units that a table's columns are in where their headers do not say. Empty if unknown.
struct DefaultUnits {
  std::string length;
  std::string speed;
};

/// The fields that give attributes beyond a feature's label: those of an attribute's own name, and
/// lengths, speeds and times as other programs name them.
class AttributeFields {
 public:
  explicit AttributeFields(const Record& header, DefaultUnits units = {});

  /// For the feature that was added last. A value that cannot be read stays unknown.
  void read(const Record& row, NetworkBuilder& builder) const;

 private:
  struct Field {
    AttributeKey key;
    Column column;
    double factor = 1;
  };

  void add(AttributeKey key, Column column, std::optional<double> factor = 1);

  std::vector<Field> fields_;
};

}  // namespace planarflow
