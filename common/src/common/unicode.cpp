#include "common/unicode.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include "common/strings.hpp"

namespace planarflow {
namespace {

enum class Accents { keep, drop };

std::string folded(std::string_view name, Accents accents) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::UnicodeString composed = icu::Normalizer2::getNFKCCasefoldInstance(status)->normalize(
      icu::UnicodeString::fromUTF8(trimmed(name)), status);
  const icu::UnicodeString letters =
      icu::Normalizer2::getNFDInstance(status)->normalize(composed, status);
  icu::UnicodeString kept;
  for (std::int32_t i = 0; i < letters.length(); i = letters.moveIndex32(i, 1)) {
    const UChar32 letter = letters.char32At(i);
    if (accents == Accents::drop && u_charType(letter) == U_NON_SPACING_MARK) continue;
    if (letter == ' ' && kept.endsWith(u" ", 1) != 0) continue;
    kept.append(letter);
  }
  std::string result;
  return kept.toUTF8String(result);
}

}  // namespace

std::size_t edit_distance(std::string_view left, std::string_view right) {
  // Row i holds the distances from the first i bytes of `left` to each start of `right`.
  std::vector<std::size_t> row(right.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 1; i <= left.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = above[j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1);
      row[j] = std::min({replaced, above[j] + 1, row[j - 1] + 1});
      if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
        row[j] = std::min(row[j], two_above[j - 2] + 1);
    }
  }
  return row.back();
}

std::string case_folded(std::string_view name) {
  return folded(name, Accents::keep);
}

std::string accent_folded(std::string_view name) {
  return folded(name, Accents::drop);
}

std::vector<std::string> near_misses(std::string_view wanted,
                                     std::span<const std::string> candidates) {
  constexpr std::size_t most_suggestions = 5;
  constexpr std::size_t shortest_fragment = 3;
  const std::string key = accent_folded(wanted);
  const std::size_t most_edits = std::min<std::size_t>(3, 1 + key.size() / 5);
  std::set<std::pair<std::size_t, std::string>> ranked;
  for (const std::string& candidate : candidates) {
    const std::string other = accent_folded(candidate);
    const std::size_t edits = edit_distance(key, other);
    const bool is_fragment =
        key.size() >= shortest_fragment && other.find(key) != std::string::npos;
    if (edits <= most_edits || is_fragment) ranked.emplace(edits, candidate);
  }
  std::vector<std::string> names;
  for (const auto& [edits, name] : ranked) {
    if (names.size() < most_suggestions) names.push_back(name);
  }
  return names;
}

}  // namespace planarflow
