#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace planarflow {

/// Without the blanks at its ends, no-break spaces included.
std::string_view trimmed(std::string_view text);

std::string ascii_lowercase(std::string_view text);

/// The trimmed pieces between separators; one more than there are separators.
std::vector<std::string_view> split(std::string_view text, char separator);

/// Removes the first line from `text` and returns it, without its end.
std::string_view take_line(std::string_view& text);

/// Removes the first run of non-blanks from `text` and returns it; empty if there is none.
std::string_view take_word(std::string_view& text);

/// The whole text as a finite number with a decimal point, or nothing.
std::optional<double> parse_double(std::string_view text);
std::optional<std::int64_t> parse_integer(std::string_view text);

bool contains(std::string_view text, std::string_view part);

/// A value from the input as it should stand in a message: on one line, and short.
std::string shortened(std::string_view text, std::size_t most_bytes = 60);
std::string in_quotes(std::string_view text);

/// The names, separated by commas, as far as they fit into a few lines.
std::string listed(std::span<const std::string> names);

/// What follows the first of `count` things: " and 2 more", or nothing if it is the only one.
std::string and_more(std::size_t count);

/// A message that may quote any amount of input, without its middle if it is too long to read.
std::string abridged(std::string message);

/// The text with a blank for each character that could steer a terminal or that XML forbids, and
/// with U+FFFD for each byte that is not UTF-8.
std::string printable(std::string_view text);

/// Lets a spreadsheet take the text for text: an apostrophe goes before anything that could start a
/// formula. `without_formula_guard` undoes exactly that.
std::string with_formula_guard(std::string_view text);
std::string_view without_formula_guard(std::string_view text);

}  // namespace planarflow
