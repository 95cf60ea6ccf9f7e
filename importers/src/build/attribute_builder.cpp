#include "build/attribute_builder.hpp"

#include <cmath>

namespace planarflow {

void AttributeBuilder::set(std::size_t row, const AttributeValue& value) {
  if (row < row_count()) return;
  if (const auto* text = std::get_if<std::string_view>(&value)) {
    while (texts_.size() < row) texts_.add("");
    texts_.add(*text);
  } else if (const auto* integer = std::get_if<std::int64_t>(&value)) {
    integers_.resize(row);
    integers_.push_back(
        static_cast<std::int8_t>(std::clamp<std::int64_t>(*integer, INT8_MIN, INT8_MAX)));
  } else if (const auto* real = std::get_if<double>(&value)) {
    reals_.resize(row, NAN);
    reals_.push_back(*real);
  }
}

void AttributeBuilder::copy(std::size_t from, std::size_t to, double factor) {
  if (from < texts_.size()) set(to, std::string(texts_[from]));
  if (from < integers_.size()) set(to, std::int64_t{integers_[from]});
  if (from < reals_.size()) set(to, reals_[from] * factor);
}

AttributeColumn AttributeBuilder::finish(Attribute::Type type, std::size_t rows) && {
  if (row_count() == 0) rows = 0;
  if (type == Attribute::Type::text) {
    while (texts_.size() < rows) texts_.add("");
    return std::move(texts_).finish();
  }
  if (type == Attribute::Type::small_integer) {
    integers_.resize(rows);
    return planar::SharedArray<std::int8_t>(std::move(integers_));
  }
  reals_.resize(rows, NAN);
  return planar::SharedArray<double>(std::move(reals_));
}

}  // namespace planarflow
