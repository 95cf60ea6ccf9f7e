#include "evacuation/count_labels.hpp"

#include <algorithm>
#include <string>

#include "records/record.hpp"

namespace planarflow {
namespace {

constexpr FindingKind densities_as_counts{
    "densities_as_counts",
    "the population looks like a density by its name or unit, but is read as a plain count",
    "Use the publisher's counts, or multiply it by the area of each cell or polygon"};
constexpr FindingKind scaled_counts{
    "scaled_counts",
    "the population looks like thousands, millions or shares by its name or unit, but is read as a "
    "plain count",
    "Multiply it out, so that it counts people"};

/// Its runs of letters and of digits, and its percent signs, each between blanks. A slash is "per".
std::string spaced_words(std::string_view label) {
  constexpr char end_of_raised_two = '\xB2';
  const auto is_letter = [](char sign) { return sign >= 'a' && sign <= 'z'; };
  const auto is_digit = [](char sign) { return sign >= '0' && sign <= '9'; };
  std::string words = " ";
  for (char sign : ascii_lowercase(label) + ' ') {
    if (sign == end_of_raised_two) sign = '2';
    const char last = words.back();
    const bool goes_on = (is_letter(last) && is_letter(sign)) || (is_digit(last) && is_digit(sign));
    if (last != ' ' && !goes_on) words += ' ';
    if (is_letter(sign) || is_digit(sign) || sign == '%') words += sign;
    if (sign == '/') words += "per ";
  }
  return words;
}

bool has_any_phrase(std::string_view words, Names phrases) {
  return std::ranges::any_of(phrases, [&](std::string_view one) { return contains(words, one); });
}

// WorldPop writes pd before the year. "1 km2" is the size of a cell, and any other square kilometre
// divides.
bool speaks_of_density(std::string_view words) {
  return has_any_phrase(
             words, {"densit", "densid", "popden", " dens ", " pop den ", " pop ha ", " pd 19",
                     " pd 20", "dichte", "dichtheid", " per km", " per sq", " per ha ", " per hect",
                     " per acre", " per mi ", " per mile", " per m 2 ", " ha 1 "}) ||
         (has_any_phrase(words, {" km 2 ", "sqkm ", " sq km ", "sqmi ", " sq mi "}) &&
          !has_any_phrase(words, {" 1 km ", " 1 sq"}));
}

bool speaks_of_a_scale(std::string_view words) {
  return has_any_phrase(words, {"thousand", " thou ", " share ", " ths ", "tausend", " tsd ",
                                "millier", " k ", "million", " mio ", " % ", "percent", " pct "}) ||
         (has_any_phrase(words, {" 000 ", " 1000 "}) && !contains(words, "000 m "));
}

/// What is given for each cell is a count.
bool is_a_rate(std::string_view unit) {
  return contains(unit, " per ") && !has_any_phrase(unit, {"cell ", "pixel "});
}

}  // namespace

void doubt_count_label(std::string_view label, std::string_view unit, Findings& findings) {
  const std::string words = spaced_words(label);
  if (speaks_of_a_scale(words)) findings.add(scaled_counts, in_quotes(label));
  if (speaks_of_density(words) || is_a_rate(spaced_words(unit)))
    findings.add(densities_as_counts, in_quotes(label));
}

void doubt_file_name(std::string_view name, Findings& findings) {
  if (speaks_of_density(spaced_words(name))) findings.add(densities_as_counts, in_quotes(name));
}

}  // namespace planarflow
