#include "fields/field_tags.hpp"

#include <cmath>

#include "common/strings.hpp"

namespace planarflow {
namespace {

/// Removes the text up to the closing quote from `rest`, which starts with the opening one.
std::string take_quoted(std::string_view& rest) {
  const char quote = rest.front();
  std::string text;
  std::size_t i = 1;
  for (; i < rest.size() && rest[i] != quote; ++i) {
    if (rest[i] == '\\' && i + 1 < rest.size()) ++i;
    text += rest[i];
  }
  rest.remove_prefix(std::min(i + 1, rest.size()));
  return text;
}

Words keys_that_matter(const Profile& profile) {
  Words keys{profile.class_key,
             profile.lanes.key,
             profile.direction.preferred_key,
             "layer",
             "bridge",
             "tunnel",
             "ref"};
  keys.insert(keys.end(), profile.access.keys.begin(), profile.access.keys.end());
  keys.insert(keys.end(), profile.direction.keys.begin(), profile.direction.keys.end());
  for (const TagPattern* pattern :
       {&profile.skip, &profile.main, &profile.crossings, &profile.direction.implied}) {
    for (const auto& entry : pattern->values) keys.push_back(entry.first);
  }
  std::erase(keys, "");
  return keys;
}

}  // namespace

std::vector<std::string> list_items(std::string_view text) {
  const bool is_list = text.starts_with('[') && text.ends_with(']') &&
                       (text.find(',') != std::string_view::npos || text[1] == '\'');
  if (!is_list) return {std::string(text)};
  std::vector<std::string> items;
  for (text = trimmed(text.substr(1, text.size() - 2)); !text.empty();) {
    const bool quoted = text.front() == '\'' || text.front() == '"';
    items.push_back(quoted ? take_quoted(text)
                           : std::string(trimmed(text.substr(0, text.find(',')))));
    const std::size_t comma = text.find(',');
    text = comma == std::string_view::npos ? "" : trimmed(text.substr(comma + 1));
  }
  return items;
}

std::string flattened_list(std::string_view text) {
  return fmt::to_string(fmt::join(list_items(text), ";"));
}

FieldTags::FieldTags(const Record& header, const Profile& profile)
    : profile_(profile), packed_(header.find({"other_tags"})) {
  const Words keys = keys_that_matter(profile);
  for (std::size_t column = 0; column < header.column_names().size(); ++column) {
    std::string key = ascii_lowercase(trimmed(header.column_names()[column]));
    // Many formats allow no colon in a name.
    if (key.starts_with(profile.lanes.key + "_")) key[profile.lanes.key.size()] = ':';
    const auto is_part = [&](const std::string& part) {
      return key.find(part) != std::string::npos;
    };
    if (std::ranges::any_of(keys, is_part)) keys_.emplace_back(column, std::move(key));
  }
}

void FieldTags::clear() {
  tags_.clear();
  texts_.clear();
}

void FieldTags::set(std::string_view key, std::string_view value) {
  if (!value.empty()) tags_.add(key, texts_.emplace_back(weakest_item(key, value)));
}

void FieldTags::read(const Record& row) {
  for (const auto& [column, key] : keys_) set(key, row.text(column));
  unpack(row.text(packed_));
}

// A list stands for ways in a row, which carry only as much as the weakest of them.
std::string FieldTags::weakest_item(std::string_view key, std::string_view text) const {
  const std::string flat = flattened_list(text);
  if (key == profile_.class_key) {
    return ascii_lowercase(std::ranges::min(split(flat, ';'), {}, [&](std::string_view item) {
      const auto entry = profile_.classes.find(ascii_lowercase(item));
      return entry == profile_.classes.end() ? -1
                                             : static_cast<double>(entry->second.rate.digits) *
                                                   std::pow(10, entry->second.rate.exponent);
    }));
  }
  if (has_word(profile_.access.keys, key)) {
    for (const std::string& item : list_items(text)) {
      if (has_word(profile_.access.closed, item)) return item;
    }
  }
  return flat == "nan" ? "" : flat;
}

void FieldTags::unpack(std::string_view hstore) {
  const auto next_quoted = [&] {
    hstore.remove_prefix(std::min(hstore.find('"'), hstore.size()));
    return hstore.empty() ? std::string() : take_quoted(hstore);
  };
  while (!hstore.empty()) {
    const std::string& key = texts_.emplace_back(next_quoted());
    set(key, next_quoted());
  }
}

}  // namespace planarflow
