#include "records/column_names.hpp"

#include <algorithm>
#include <utility>

#include "common/strings.hpp"
#include "common/unicode.hpp"

namespace planarflow {
namespace {

constexpr std::size_t shapefile_letters = 10;
constexpr std::string_view name_separators = " _-.:\n";

/// The name and the unit in "length (km)", "length [km]", "speed in km/h" or R's "length..km.".
std::pair<std::string_view, std::string_view> cut_at_unit(std::string_view header) {
  std::size_t start = std::min(header.find_first_of("(["), header.find(".."));
  if (start == std::string_view::npos && (contains(header, "/") || header.ends_with("vph")))
    start = header.find_last_of(" _", header.find('/'));
  if (start == std::string_view::npos || start == 0) return {header, ""};
  std::string_view name = trimmed(header.substr(0, start));
  for (const std::string_view joint : {",", " in"}) {
    if (name.ends_with(joint)) name.remove_suffix(joint.size());
  }
  std::string_view unit = header.substr(start);
  unit.remove_prefix(std::min(unit.size(), unit.find_first_not_of("([. _")));
  return {name, unit.substr(0, unit.find_last_not_of(")]. ") + 1)};
}

/// R shortens each name of a Shapefile to seven letters if one has more than ten. From the end, it
/// drops vowels and then other letters.
std::string as_r_abbreviates(std::string name) {
  constexpr std::size_t kept = 7;
  std::ranges::replace(name, ':', '_');
  for (const std::string_view dropped : {"aeiou", "bcdfghjklmnpqrstvwxyz"}) {
    for (std::size_t i = name.size(); name.size() > kept && --i > 0;) {
      if (dropped.find(name[i]) != std::string_view::npos) name.erase(i, 1);
    }
  }
  return name;
}

}  // namespace

std::string column_key(std::string_view name) {
  std::string key = ascii_lowercase(trimmed(name));
  std::erase_if(key,
                [](char letter) { return name_separators.find(letter) != std::string_view::npos; });
  return key;
}

bool looks_like_capacity(std::string_view name) {
  std::string words = ascii_lowercase(name);
  std::ranges::replace_if(
      words, [](char letter) { return letter < 'a' || letter > 'z'; }, ' ');
  return contains(words, "capac") || contains(words, "kapaz") ||
         contains(" " + words + " ", " cap ");
}

bool is_against_the_line(std::string_view name) {
  const std::string key = column_key(name);
  return contains(key, "rev") || contains(key, "ba") || contains(key, "bwd") ||
         contains(key, "tf") || contains(key, "opp");
}

ColumnNames::ColumnNames(std::vector<std::string> names) : names_(std::move(names)) {
  for (const std::string& name : names_) {
    const std::string lowercase = ascii_lowercase(trimmed(name));
    const auto [before_unit, unit] = cut_at_unit(lowercase);
    headers_.push_back({lowercase, column_key(name), column_key(before_unit), std::string(unit)});
  }
}

std::vector<std::size_t> ColumnNames::with(std::string Header::*form,
                                           const std::string& text) const {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < headers_.size() && !text.empty(); ++column) {
    if (headers_[column].*form == text) columns.push_back(column);
  }
  return columns;
}

std::vector<std::size_t> ColumnNames::spelling(std::string_view name) const {
  std::vector<std::size_t> columns = with(&Header::lowercase, ascii_lowercase(name));
  if (columns.empty()) columns = with(&Header::key, column_key(name));
  return columns.empty() ? with(&Header::key_before_unit, column_key(name)) : columns;
}

std::vector<std::size_t> ColumnNames::typed_meaning(std::string_view name) const {
  std::vector<std::size_t> columns = spelling(name);
  if (columns.empty() && name.size() > shapefile_letters) {
    columns = with(&Header::key, column_key(name.substr(0, shapefile_letters)));
    std::erase_if(columns,
                  [&](std::size_t column) { return names_[column].size() != shapefile_letters; });
  }
  return columns;
}

std::vector<std::size_t> ColumnNames::meaning(std::string_view name) const {
  const std::vector<std::size_t> columns = typed_meaning(name);
  return columns.empty() ? with(&Header::lowercase, as_r_abbreviates(ascii_lowercase(name)))
                         : columns;
}

std::optional<std::size_t> ColumnNames::nearly_spelling(std::string_view name) const {
  constexpr std::size_t long_name = 8;
  const std::string wanted = column_key(name);
  const std::size_t most_slips = wanted.size() < long_name ? 1 : 2;
  const auto near = std::ranges::find_if(headers_, [&](const Header& header) {
    return header.key_before_unit.size() <= wanted.size() + most_slips &&
           edit_distance(header.key_before_unit, wanted) <= most_slips;
  });
  if (near == headers_.end()) return std::nullopt;
  return near - headers_.begin();
}

}  // namespace planarflow
