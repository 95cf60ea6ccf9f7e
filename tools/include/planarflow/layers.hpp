// Results as GIS layers. The header of each question declares its `layers_of`.
#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "planarflow/answer.hpp"
#include "planarflow/evacuation.hpp"
#include "planarflow/overview.hpp"

namespace planarflow {

/// A table with a geometry in each row. Its rows are made when they are written, from the result
/// that it describes, which must outlive it.
struct Layer {
  enum class Shape { point, line, polygon };
  enum class Type { text, integer, real, boolean, amount };

  struct Field {
    std::string name;
    Type type = Type::text;
  };
  /// An amount is an integer, in the dataset's scale.
  using Value = std::variant<std::monostate, std::string_view, std::int64_t, double, bool>;
  /// A polygon is its outer ring. Without coordinates, `points` is empty.
  using Emit = std::function<void(std::span<const planar::Point> points,
                                  std::initializer_list<Value> values)>;

  std::string name;
  Shape shape = Shape::line;
  std::vector<Field> fields;
  std::function<void(const Emit&)> rows;
};

enum class Existing { refuse, overwrite };

struct Destination {
  /// The extension gives the format. Where that holds only one layer, the first goes to `path` and
  /// each other to a file beside it, such as result_cut.shp. "PG:..." is a database, which gets the
  /// tables planarflow_flow and so on.
  std::string path;
  Existing existing = Existing::refuse;
  /// These are never replaced or removed, nor are the `files` of the dataset that is written.
  InputFiles inputs = {};
};

/// Writes beside the destination and then renames, so that a failure leaves old files whole.
/// Layers of the result that it overwrites go with that, even if it has none of their name.
/// Returns the main files written. Throws planar::Error.
std::vector<std::string> write_layers(std::span<const Layer> layers, const Dataset& dataset,
                                      const Destination& destination);
/// The same, and appends a warning for whatever the format cuts short.
std::vector<std::string> write_layers(std::span<const Layer> layers, const Dataset& dataset,
                                      const Destination& destination,
                                      std::vector<std::string>& warnings);

}  // namespace planarflow
