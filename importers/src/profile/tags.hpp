#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace planarflow {

/// OpenStreetMap tags, or fields that stand for them. It only views the text.
class Tags {
 public:
  using Tag = std::pair<std::string_view, std::string_view>;

  Tags() = default;
  Tags(std::initializer_list<Tag> tags) : tags_(tags) {}

  void clear() { tags_.clear(); }
  void add(std::string_view key, std::string_view value) {
    if (!value.empty()) tags_.emplace_back(key, value);
  }

  /// These tags, but with this value for that key.
  Tags with_first(std::string_view key, std::string_view value) const {
    Tags changed = *this;
    changed.tags_.emplace(changed.tags_.begin(), key, value);
    return changed;
  }

  /// Empty if there is no such tag.
  std::string_view operator[](std::string_view key) const {
    const auto found = std::ranges::find(tags_, key, &Tag::first);
    return found == tags_.end() ? std::string_view() : found->second;
  }

  bool has_key_with(std::string_view part) const {
    return std::ranges::any_of(
        tags_, [&](const Tag& tag) { return tag.first.find(part) != std::string_view::npos; });
  }

  /// The tag "`first`:`second`".
  std::string_view joined(std::string_view first, std::string_view second) const {
    const auto found = std::ranges::find_if(tags_, [&](const Tag& tag) {
      return tag.first.size() == first.size() + 1 + second.size() && tag.first.starts_with(first) &&
             tag.first[first.size()] == ':' && tag.first.ends_with(second);
    });
    return found == tags_.end() ? std::string_view() : found->second;
  }

 private:
  std::vector<Tag> tags_;
};

using Words = std::vector<std::string>;

inline bool has_word(const Words& words, std::string_view word) {
  return std::ranges::find(words, word) != words.end();
}

/// Keys, each with the values that count.
struct TagPattern {
  std::map<std::string, Words, std::less<>> values;

  /// The first key under which the tags have such a value, or null.
  const std::string* matching_key(const Tags& tags) const {
    const auto found = std::ranges::find_if(
        values, [&](const auto& entry) { return has_word(entry.second, tags[entry.first]); });
    return found == values.end() ? nullptr : &found->first;
  }

  bool matches(const Tags& tags) const { return matching_key(tags) != nullptr; }
};

}  // namespace planarflow
