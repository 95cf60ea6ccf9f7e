#include "core/result/json.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace planarflow {

namespace {

bool needs_no_escape(std::string_view text) {
  return std::ranges::all_of(text, [](char letter) {
    return letter >= ' ' && letter <= '~' && letter != '"' && letter != '\\';
  });
}

/// Text that could steer a terminal is kept, but all in escapes.
std::string as_literal(std::string_view text) {
  if (needs_no_escape(text)) return std::string(1, '"').append(text).append(1, '"');
  return nlohmann::json(text).dump(-1, ' ', /*ensure_ascii=*/printable(text) != text,
                                   nlohmann::json::error_handler_t::replace);
}

void append_indented(std::string_view lines, std::string& text) {
  for (std::size_t end = 0; (end = lines.find('\n')) != std::string_view::npos;
       lines.remove_prefix(end + 1))
    text.append(lines.substr(0, end)).append("\n  ");
  text += lines;
}

}  // namespace

Json::Json(std::string_view text) : text_(as_literal(text)) {}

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
  std::size_t size = 0;
  for (const Json& item : items) size += item.text_.size() + 2;
  const auto has_lines = [](const Json& item) {
    return item.text_.find('\n') != std::string::npos;
  };
  const bool is_short = size <= longest_line + 2 && std::ranges::none_of(items, has_lines);
  std::string text(1, open);
  text.reserve(size + size / 8 + 2 * items.size() + 2);
  for (const Json& item : items) {
    if (&item != items.data()) text += is_short ? ", " : ",";
    if (!is_short) text += "\n  ";
    append_indented(item.text_, text);
  }
  if (!is_short) text += '\n';
  return raw(std::move(text += close));
}

}  // namespace planarflow
