// A report for people, before it is laid out.
#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "planarflow/ask.hpp"

namespace planarflow {
/// A column without any text is left out.
struct TextTable {
  enum class Align { left, right };
  struct Heading {
    std::string text;
    Align align = Align::left;
  };

  explicit TextTable(std::vector<Heading> columns) : headings(std::move(columns)) {}

  void add_row(const std::vector<std::string_view>& cells) {
    rows.emplace_back(cells.begin(), cells.end()).resize(headings.size());
  }

  std::vector<Heading> headings;
  std::vector<std::vector<std::string>> rows;
  bool is_indented = true;
};

/// A heading, which may be empty, and what stands below it. An empty section is left out.
struct Section {
  struct Item {
    std::string text;
  };

  Section& say(std::string sentence) { return add(std::move(sentence)); }
  Section& say(const std::vector<std::string>& sentences) {
    blocks.insert(blocks.end(), sentences.begin(), sentences.end());
    return *this;
  }
  /// A line of a list.
  Section& list(std::string text) { return add(Item{std::move(text)}); }
  Section& show(TextTable table) { return add(std::move(table)); }

  std::string heading;
  std::vector<std::variant<std::string, Item, TextTable>> blocks = {};

 private:
  template <class Block>
  Section& add(Block block) {
    blocks.emplace_back(std::move(block));
    return *this;
  }
};

using Sections = std::vector<Section>;

/// A result that is nothing but these lines, such as a file to save.
inline Result plain_text(std::string_view lines) {
  if (lines.ends_with('\n')) lines.remove_suffix(1);
  return {.sections = [all = std::string(lines)] { return Sections{{all}}; }};
}

}  // namespace planarflow
