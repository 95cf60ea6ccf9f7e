#include "syntax/json_value.hpp"

#include "common/vocabulary.hpp"

namespace planarflow {

JsonValue parse_json(std::string_view text) {
  return parse_json(text, nullptr);
}

JsonValue parse_json(std::string_view text, const std::function<void(const JsonValue&)>& take) {
  constexpr int max_depth = 100;
  constexpr std::size_t longest_cause = 150;
  const auto keeps = [&](int depth, JsonValue::parse_event_t event, const JsonValue& value) {
    if (depth > max_depth) fail(Fault::too_large, "it nests deeper than {} levels", max_depth);
    if (!take || depth != 2 || event != JsonValue::parse_event_t::object_end) return true;
    take(value);
    return false;
  };
  try {
    return JsonValue::parse(text, keeps);
  } catch (const JsonValue::exception& error) {
    const std::string_view cause = error.what();  // It starts with the library's own code for it.
    fail("it is cut short or damaged ({})",
         shortened(cause.substr(cause.find(' ') + 1), longest_cause));
  }
}

const JsonValue& member(const JsonValue& object, std::string_view key) {
  static const JsonValue nothing;
  const auto found = object.find(std::string(key));
  return found == object.end() ? nothing : *found;
}

std::span<const JsonValue> items_of(const JsonValue& list) {
  if (!list.is_array()) return {};
  return list.get_ref<const JsonValue::array_t&>();
}

std::string_view text_of(const JsonValue& value) {
  if (!value.is_string()) return "";
  return value.get_ref<const std::string&>();
}

std::optional<double> number_of(const JsonValue& value) {
  return value.is_number() ? std::optional(value.get<double>()) : std::nullopt;
}

}  // namespace planarflow
