#include "core/result/json.hpp"

#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace planarflow {

// Text that could steer a terminal is kept, but all in escapes.
Json::Json(std::string_view text)
    : text_(nlohmann::json(text).dump(-1, ' ', /*ensure_ascii=*/printable(text) != text,
                                      nlohmann::json::error_handler_t::replace)) {}

Json::Json(double value) : text_(std::isfinite(value) ? fmt::format("{}", value) : "null") {}

Json Json::raw(std::string text) {
  Json json;
  json.text_ = std::move(text);
  return json;
}

Json Json::amount(const Dataset& dataset, planar::Capacity amount) {
  return amount == planar::unlimited ? Json() : raw(dataset.text(amount));
}

Json Json::seconds(double seconds) {
  return raw(fmt::format("{:.6f}", seconds));
}

Json Json::object(const Members& members) {
  std::vector<Json> items;
  items.reserve(members.size());
  for (const auto& [key, value] : members)
    items.push_back(raw(Json(key).text_ + ": " + value.text_));
  return enclose('{', items, '}');
}

Json Json::array(const std::vector<Json>& items) {
  return enclose('[', items, ']');
}

// On one line where that is short, else one item a line.
Json Json::enclose(char open, const std::vector<Json>& items, char close) {
  constexpr std::size_t longest_line = 160;
  std::string text;
  for (const Json& item : items) text += (text.empty() ? "" : ", ") + item.text_;
  if (text.size() <= longest_line && text.find('\n') == std::string::npos) {
    return raw(open + text + close);
  }
  text.clear();
  for (const Json& item : items) {
    text += text.empty() ? "\n  " : ",\n  ";
    for (const char character : item.text_) {
      text += character;
      if (character == '\n') text += "  ";
    }
  }
  return raw(open + text + '\n' + close);
}

}  // namespace planarflow
