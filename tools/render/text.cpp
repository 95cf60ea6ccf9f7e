// A result as text for a terminal, or as JSON.
#include <algorithm>
#include <variant>

#include "common/vocabulary.hpp"
#include "core/result/json.hpp"
#include "core/result/sections.hpp"
#include "planarflow/ask.hpp"

namespace planarflow {
namespace {

constexpr std::string_view indent = "  ";

/// In terminal cells, of which an East Asian character takes two. fmt knows that when it pads.
std::size_t display_width(const std::string& text) {
  const std::size_t padding = fmt::formatted_size("{:<{}}", text, text.size() + 1) - text.size();
  return text.size() + 1 - padding;
}

std::string text_of(TextTable table) {
  std::vector<std::size_t> widths(table.headings.size());
  std::vector<std::string> titles;
  for (std::size_t column = 0; column < widths.size(); ++column) {
    std::size_t& width = widths[column];
    for (auto& row : table.rows)
      width = std::max(width, display_width(row[column] = printable(row[column])));
    titles.push_back(table.headings[column].text);
    if (width > 0) width = std::max(width, titles.back().size());
  }
  const auto line = [&](const std::vector<std::string>& cells) {
    std::string text(table.is_indented ? indent : "");
    for (std::size_t column = 0; column < cells.size(); ++column) {
      if (widths[column] == 0) continue;
      const std::string padding(widths[column] - display_width(cells[column]), ' ');
      text += table.headings[column].align == TextTable::Align::left ? cells[column] + padding
                                                                     : padding + cells[column];
      text += "  ";
    }
    text.erase(text.find_last_not_of(' ') + 1);
    return text.empty() ? text : text + '\n';
  };
  std::string text = line(titles);
  for (const auto& row : table.rows) text += line(row);
  return text;
}

std::string text_of(const std::string& sentence) {
  return sentence + '\n';
}

std::string text_of(const Section::Item& item) {
  return fmt::format("{}{}\n", indent, item.text);
}

std::string text_of(const Sections& sections) {
  std::vector<std::string> paragraphs;
  for (const Section& section : sections) {
    std::string text = section.heading.empty() ? "" : text_of(section.heading);
    for (const auto& block : section.blocks)
      text += std::visit([](const auto& part) { return text_of(part); }, block);
    if (!text.empty()) paragraphs.push_back(std::move(text));
  }
  return fmt::to_string(fmt::join(paragraphs, "\n"));
}

}  // namespace

std::string report(const Result& result, Style style) {
  if (style == Style::text) return result.sections ? text_of(result.sections()) : "";
  if (!result.values) fail(Fault::bad_usage, "this result is only text. Leave out --json");
  return result.values().document();
}

}  // namespace planarflow
