#include "report/text_table.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "common/strings.hpp"

namespace planarflow {
namespace {

/// In terminal cells, of which an East Asian character takes two. fmt knows that when it pads.
std::size_t display_width(const std::string& text) {
  const std::size_t padding = fmt::formatted_size("{:<{}}", text, text.size() + 1) - text.size();
  return text.size() + 1 - padding;
}

}  // namespace

void TextTable::add_row(const std::vector<std::string_view>& cells) {
  std::vector<std::string>& row = rows_.emplace_back();
  for (const std::string_view cell : cells) row.push_back(printable(cell));
  row.resize(headings_.size());
}

std::string TextTable::render(std::string_view indent) const {
  std::vector<std::size_t> widths(headings_.size());
  std::vector<std::string> titles;
  for (std::size_t column = 0; column < headings_.size(); ++column) {
    std::size_t& width = widths[column];
    for (const auto& row : rows_) width = std::max(width, display_width(row[column]));
    titles.push_back(headings_[column].text);
    if (width > 0) width = std::max(width, titles.back().size());
  }
  const auto line = [&](const std::vector<std::string>& cells) {
    std::string text(indent);
    for (std::size_t column = 0; column < cells.size(); ++column) {
      if (widths[column] == 0) continue;
      const std::string padding(widths[column] - display_width(cells[column]), ' ');
      text += headings_[column].align == Align::left ? cells[column] + padding
                                                     : padding + cells[column];
      text += "  ";
    }
    text.erase(text.find_last_not_of(' ') + 1);
    return text.empty() ? text : text + '\n';
  };
  std::string text = line(titles);
  for (const auto& row : rows_) text += line(row);
  return text;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string in_words(std::vector<std::string> items, std::size_t most) {
  if (items.size() > most + 1) {
    items[most] = fmt::format("{} more", items.size() - most);
    items.resize(most + 1);
  }
  if (items.size() < 2) return items.empty() ? "" : items.front();
  return fmt::format("{} and {}", fmt::join(items.begin(), items.end() - 1, ", "), items.back());
}

std::string as_lines(const std::vector<std::string>& sentences) {
  std::string text;
  for (const std::string& sentence : sentences) text += sentence + "\n";
  return text;
}

std::string capitalized(std::string text) {
  if (!text.empty() && 'a' <= text.front() && text.front() <= 'z') text.front() += 'A' - 'a';
  return text;
}

std::string with_unit(const Dataset& dataset, planar::Capacity amount) {
  return dataset.text(amount) + (dataset.unit.empty() ? "" : " " + printable(dataset.unit));
}

std::string percentage(double part, double whole) {
  if (part == 0 || part == whole) return part == 0 ? "0%" : "100%";
  return fmt::format("{}%", std::clamp(std::lround(100 * part / whole), 1L, 99L));
}

}  // namespace planarflow
