#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "common/vocabulary.hpp"
#include "planarflow/layers.hpp"

namespace planarflow {
/// How a GIS should draw a layer. One without classes is a table to look things up in.
struct LayerStyle {
  struct Class {
    std::string label;
    std::string_view colour;
    std::string filter = {};  ///< An SQL condition on the fields. Empty for all rows.
  };

  std::vector<Class> classes;
  std::string width_field = {};  ///< Lines are wider where this is greater.
  bool is_labelled = false;      ///< With the field `name`.
};

/// All of a layer but its rows, which the registry can tell before any question is asked.
struct LayerType {
  std::string name;
  std::string title;
  Layer::Shape shape = Layer::Shape::line;
  std::vector<Layer::Field> fields;
  LayerStyle style = {};
  /// Whether every result of its question has it, and no result of an unrelated one. An output that
  /// replaces such a result removes that result's other layers too.
  bool marks_result = false;

  Layer with(std::function<void(const Layer::Emit&)> rows) const {
    return {name, shape, fields, std::move(rows)};
  }
};

inline std::string_view name_of(Layer::Shape shape) {
  constexpr std::array names{"point", "line", "polygon"};
  return names.at(static_cast<std::size_t>(shape));
}

inline std::string_view name_of(Layer::Type type) {
  constexpr std::array names{"text", "integer", "real", "boolean", "amount"};
  return names.at(static_cast<std::size_t>(type));
}

/// Blank for an unlimited capacity.
inline Layer::Value finite(Capacity capacity) {
  return capacity == planar::unlimited ? Layer::Value() : capacity;
}

/// A cell as text, with all its digits.
inline std::string cell_text(const Layer::Value& value, Layer::Type type, const Dataset& dataset) {
  if (const auto* text = std::get_if<std::string_view>(&value)) return std::string(*text);
  if (const auto* real = std::get_if<double>(&value)) return fmt::format("{}", *real);
  if (const auto* truth = std::get_if<bool>(&value)) return *truth ? "true" : "false";
  const auto* integer = std::get_if<std::int64_t>(&value);
  if (integer == nullptr) return "";
  return type == Layer::Type::amount ? dataset.text(*integer) : std::to_string(*integer);
}

}  // namespace planarflow
