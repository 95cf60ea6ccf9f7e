#include "fields/packed_values.hpp"

#include "records/record.hpp"
#include "syntax/json_value.hpp"

namespace planarflow {
namespace {

void skip(std::string_view& rest, std::string_view characters) {
  rest.remove_prefix(std::min(rest.size(), rest.find_first_not_of(characters)));
}

std::string_view take_until(std::string_view& rest, std::string_view characters) {
  const std::string_view taken = rest.substr(0, rest.find_first_of(characters));
  rest.remove_prefix(taken.size());
  return taken;
}

/// `rest` starts with the opening quote.
std::string take_quoted(std::string_view& rest) {
  const char quote = rest.front();
  std::string text;
  std::size_t i = 1;
  for (; i < rest.size() && rest[i] != quote; ++i) {
    if (rest[i] == '\\' && i + 1 < rest.size()) ++i;
    text += rest[i];
  }
  const std::string_view whole = rest.substr(0, i + 1);
  rest.remove_prefix(whole.size());
  if (!contains(whole, "\\u")) return text;
  const JsonValue decoded = JsonValue::parse(whole, nullptr, /*allow_exceptions=*/false);
  return decoded.is_string() ? std::string(text_of(decoded)) : text;
}

/// Text in quotes, or else all up to one of `ends`.
std::string take_item(std::string_view& rest, std::string_view ends) {
  const bool is_quoted = rest.starts_with('"') || rest.starts_with('\'');
  return is_quoted ? take_quoted(rest) : std::string(trimmed(take_until(rest, ends)));
}

/// What stands between the brackets, if the text is a list. A name such as [unnamed] is none.
std::optional<std::string_view> inside_list(std::string_view text) {
  if (text.size() < 2) return std::nullopt;
  const std::string_view inside = text.substr(1, text.size() - 2);
  if (text.front() == '[' && text.back() == ']') {
    const std::string_view first = trimmed(inside);
    const bool has_items = first.empty() || contains(first, ",") || first.starts_with('\'') ||
                           first.starts_with('"') || parse_double(first) ||
                           parse_truth(first).has_value();
    return has_items ? std::optional(inside) : std::nullopt;
  }
  if (text.front() == '{' && text.back() == '}') {
    constexpr std::size_t guid_letters = 36;  // ArcGIS writes its ids in braces.
    const bool is_guid = inside.size() == guid_letters && !contains(inside, ",");
    return is_guid || contains(inside, ":") ? std::nullopt : std::optional(inside);
  }
  if (text.back() != ')') return std::nullopt;
  if (text.starts_with("c(")) return inside.substr(1);
  const std::size_t colon = inside.find(':');
  const bool is_counted = text.front() == '(' && colon != std::string_view::npos &&
                          parse_integer(inside.substr(0, colon));
  return is_counted ? std::optional(inside.substr(colon + 1)) : std::nullopt;
}

/// A list stays as it is written.
std::string take_value(std::string_view& rest) {
  if (!rest.starts_with('[') && !rest.starts_with('{')) return take_item(rest, ",})]");
  const std::string value(take_until(rest, rest.starts_with('[') ? "]" : "}"));
  return value + std::string(rest.substr(0, 1));
}

bool starts_with_bare_key(std::string_view text) {
  const std::size_t end = text.find_first_of("=, \"{[(");
  return end != 0 && end != std::string_view::npos && text[end] == '=';
}

/// From DuckDB's k=v, k=v. It may leave any value without quotes, so only the next key ends one.
std::vector<std::pair<std::string, std::string>> bare_map_items(std::string_view rest) {
  std::vector<std::pair<std::string, std::string>> items;
  while (!rest.empty()) {
    std::string_view key = take_until(rest, "=");
    if (key.size() > 1 && key.front() == '\'') key = key.substr(1, key.size() - 2);
    std::size_t end = rest.find(", ");
    while (end != std::string_view::npos && !starts_with_bare_key(rest.substr(end + 2)))
      end = rest.find(", ", end + 2);
    std::string_view value = rest.substr(0, end).substr(rest.empty() ? 0 : 1);
    rest.remove_prefix(end == std::string_view::npos ? rest.size() : end + 2);
    const bool is_quoted = value.size() > 1 && value.front() == '\'' && value.back() == '\'';
    items.emplace_back(key, is_quoted ? take_quoted(value) : std::string(value));
  }
  return items;
}

}  // namespace

bool is_cut_short(std::string_view map) {
  constexpr std::size_t shapefile_bytes = 254;
  constexpr std::size_t longest_letter = 4;
  if (map.size() > shapefile_bytes + 1 || map.size() + longest_letter <= shapefile_bytes)
    return false;
  if (!map.starts_with('"')) return !map.ends_with('}') && !map.ends_with(']');
  constexpr int quotes_in_a_pair = 4;
  return !map.ends_with('"') ||
         (std::ranges::count(map, '"') - std::ranges::count(map, '\\')) % quotes_in_a_pair != 0;
}

bool is_list(std::string_view text) {
  return inside_list(text).has_value();
}

std::vector<std::string> list_items(std::string_view text) {
  std::vector<std::string> items;
  std::optional<std::string_view> rest = inside_list(text);
  if (!rest) items.emplace_back(text);
  while (rest && (skip(*rest, ", \n"), !rest->empty())) items.push_back(take_item(*rest, ","));
  std::erase_if(items, stands_for_nothing);
  return items;
}

std::string flattened_list(std::string_view text) {
  return is_list(text) ? fmt::to_string(fmt::join(list_items(text), ";")) : std::string(text);
}

std::vector<std::pair<std::string, std::string>> map_items(std::string_view text) {
  if (text.starts_with('{') && text.ends_with('}') && starts_with_bare_key(text.substr(1)) &&
      !contains(text, "=>"))
    return bare_map_items(text.substr(1, text.size() - 2));
  std::vector<std::pair<std::string, std::string>> items;
  while (skip(text, "[{( ,)}]\n\t"), !text.empty()) {
    std::string key = take_item(text, "=,");
    skip(text, " :=>,\n\t");
    std::string value = take_value(text);
    // Arrow writes each pair as an object of its own.
    if (key == "value" && !items.empty() && items.back().first == "key") {
      items.back() = {std::move(items.back().second), std::move(value)};
    } else {
      items.emplace_back(std::move(key), std::move(value));
    }
  }
  return items;
}

}  // namespace planarflow
