#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "common/vocabulary.hpp"
#include "planarflow/dataset.hpp"

namespace planarflow {

/// A piece of finished JSON text. nlohmann-json escapes its strings, but cannot write its numbers:
/// amounts must keep their exact digits, and that library's only type for a fraction is a double.
/// Of a million random amounts with six decimals it misprints 1,395, such as 59477.146976 as
/// 59477.146976000004.
class Json {
 public:
  using Members = std::vector<std::pair<std::string, Json>>;

  // NOLINTBEGIN(google-explicit-constructor): values convert, so that objects read like JSON.
  Json() = default;
  Json(std::string_view text);
  Json(const std::string& text) : Json(std::string_view(text)) {}
  Json(const char* text) : Json(std::string_view(text)) {}
  Json(bool value) : text_(value ? "true" : "false") {}
  Json(double value);
  template <std::integral Integer>
  Json(Integer value) : text_(std::to_string(value)) {}
  // NOLINTEND(google-explicit-constructor)

  /// Null for an unlimited amount.
  static Json amount(const Dataset& dataset, planar::Capacity amount);
  static Json number(const std::string& digits) { return digits.empty() ? Json() : raw(digits); }
  static Json seconds(double seconds);
  static Json object(const Members& members);
  static Json array(const std::vector<Json>& items);

  template <class Range, class Convert>
  static Json array(const Range& range, Convert convert) {
    std::vector<Json> items;
    items.reserve(range.size());

    for (const auto& item : range) items.push_back(convert(item));
    return array(items);
  }
  static Json strings(const std::vector<std::string>& texts) {
    return array({texts.begin(), texts.end()});
  }

  const std::string& text() const { return text_; }
  std::string document() const { return text_ + "\n"; }

 private:
  static Json raw(std::string text);
  static Json enclose(char open, const std::vector<Json>& items, char close);

  std::string text_ = "null";
};

}  // namespace planarflow
