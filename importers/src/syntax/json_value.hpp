// Access to JSON from nlohmann-json whose shape nobody has checked. A part that is missing, or of
// another type, is empty.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string_view>

#include <nlohmann/json.hpp>

namespace planarflow {

using JsonValue = nlohmann::json;

/// Throws Fault::bad_input with the cause alone, and Fault::too_large for deep nesting.
JsonValue parse_json(std::string_view text);

/// The same, but each object in a list of the outermost one goes to `take` instead of being kept.
JsonValue parse_json(std::string_view text, const std::function<void(const JsonValue&)>& take);

const JsonValue& member(const JsonValue& object, std::string_view key);
std::span<const JsonValue> items_of(const JsonValue& list);
std::string_view text_of(const JsonValue& value);
std::optional<double> number_of(const JsonValue& value);

}  // namespace planarflow
