#include "core/result/words.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "common/vocabulary.hpp"

namespace planarflow {
namespace {
thread_local bool words_are_for_brief = false;
}  // namespace

WordsForBrief::WordsForBrief() {
  words_are_for_brief = true;
}

WordsForBrief::~WordsForBrief() {
  words_are_for_brief = false;
}

std::string in_groups(std::string number) {
  const std::size_t first = number.starts_with('-') ? 1 : 0;
  std::size_t end = std::min(number.find_first_not_of("0123456789", first), number.size());
  while (end > first + 3) number.insert(end -= 3, 1, ',');
  return number;
}

std::string amount_text(std::string number) {
  return words_are_for_brief ? in_groups(std::move(number)) : number;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", amount_text(std::to_string(count)), noun, count == 1 ? "" : "s");
}

std::string in_words(std::vector<std::string> items, std::size_t most) {
  if (items.size() > most + 1) {
    items[most] = fmt::format("{} more", items.size() - most);
    items.resize(most + 1);
  }
  if (items.size() < 2) return items.empty() ? "" : items.front();
  return fmt::format("{} and {}", fmt::join(items.begin(), items.end() - 1, ", "), items.back());
}

std::string capitalized(std::string text) {
  if (!text.empty() && 'a' <= text.front() && text.front() <= 'z') text.front() += 'A' - 'a';
  return text;
}

std::string with_unit(const Dataset& dataset, planar::Capacity amount) {
  return amount_text(dataset.text(amount)) +
         (dataset.unit.empty() ? "" : " " + printable(dataset.unit));
}

std::string percentage(double part, double whole) {
  if (part == 0 || part == whole) return part == 0 ? "0%" : "100%";
  return fmt::format("{}%", std::clamp(std::lround(100 * part / whole), 1L, 99L));
}

std::string rest_of_rows(std::size_t count) {
  return fmt::format("and {} more, which --json and -o list", count);
}

void append(std::vector<std::string>& sentences, std::span<const std::string> more) {
  sentences.insert(sentences.end(), more.begin(), more.end());
}

std::vector<std::string> each_once(std::span<const std::string> warnings) {
  std::set<std::string_view> known;
  std::vector<std::string> distinct;
  for (const std::string& warning : warnings) {
    if (known.insert(warning).second) distinct.push_back(warning);
  }
  return distinct;
}

}  // namespace planarflow
