#include "common/strings.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <unicode/utf8.h>

namespace planarflow {
namespace {

constexpr std::string_view no_break_space = "\u00A0";

bool is_blank(char character) {
  return character == ' ' || (character >= '\t' && character <= '\r');
}

template <class Number>
std::optional<Number> parse_whole_text(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
  return number;
}

bool looks_like_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of("' ");
  return first != std::string_view::npos &&
         std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos &&
         !parse_double(text.substr(first));
}

/// The control characters, those that reorder or break a line, and U+FFFE and U+FFFF.
bool is_unprintable(UChar32 letter) {
  return letter < ' ' || (letter >= 0x7F && letter <= 0x9F) ||
         (letter >= 0x2028 && letter <= 0x202E) || (letter >= 0x2066 && letter <= 0x2069) ||
         letter == 0xFFFE || letter == 0xFFFF;
}

std::size_t start_of_character(std::string_view text, std::size_t offset) {
  while (offset > 0 && (static_cast<unsigned char>(text[offset]) & 0xC0U) == 0x80) --offset;
  return offset;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  while (!text.empty()) {
    if (is_blank(text.front())) {
      text.remove_prefix(1);
    } else if (is_blank(text.back())) {
      text.remove_suffix(1);
    } else if (text.starts_with(no_break_space)) {
      text.remove_prefix(no_break_space.size());
    } else if (text.ends_with(no_break_space)) {
      text.remove_suffix(no_break_space.size());
    } else {
      break;
    }
  }
  return text;
}

std::string ascii_lowercase(std::string_view text) {
  std::string lower(text);
  for (char& character : lower) {
    if (character >= 'A' && character <= 'Z') character = static_cast<char>(character - 'A' + 'a');
  }
  return lower;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  while (true) {
    const std::size_t end = text.find(separator);
    pieces.push_back(trimmed(text.substr(0, end)));
    if (end == std::string_view::npos) return pieces;
    text.remove_prefix(end + 1);
  }
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return line;
}

std::string_view take_word(std::string_view& text) {
  const auto* first = std::ranges::find_if_not(text, is_blank);
  const auto* last = std::find_if(first, text.end(), is_blank);
  text = {last, text.end()};
  return {first, last};
}

std::optional<double> parse_double(std::string_view text) {
  const auto number = parse_whole_text<double>(text);
  return number && std::isfinite(*number) ? number : std::nullopt;
}

std::optional<std::int64_t> parse_integer(std::string_view text) {
  return parse_whole_text<std::int64_t>(text);
}

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

std::string shortened(std::string_view text, std::size_t most_bytes) {
  if (text.size() <= most_bytes) return printable(text);
  return printable(text.substr(0, start_of_character(text, most_bytes))) + "...";
}

std::string in_quotes(std::string_view text) {
  return "'" + shortened(text) + "'";
}

std::string listed(std::span<const std::string> names) {
  constexpr std::size_t most_bytes = 300;
  std::string list;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (list.size() > most_bytes)
      return list + " and " + std::to_string(names.size() - i) + " more";
    list += (i == 0 ? "" : ", ") + shortened(names[i]);
  }
  return names.empty() ? "none" : list;
}

std::string and_more(std::size_t count) {
  return count == 1 ? "" : " and " + std::to_string(count - 1) + " more";
}

std::string abridged(std::string message) {
  constexpr std::size_t kept_at_each_end = 450;
  if (message.size() <= 2 * kept_at_each_end) return message;
  const std::size_t first = start_of_character(message, kept_at_each_end);
  const std::size_t last = start_of_character(message, message.size() - kept_at_each_end);
  return message.replace(first, last - first, " ... ");
}

std::string printable(std::string_view text) {
  std::string safe;
  safe.reserve(text.size());
  for (std::size_t offset = 0; offset < text.size();) {
    const std::size_t start = offset;
    UChar32 letter = 0;
    U8_NEXT(text, offset, text.size(), letter);  // NOLINT: a macro of ICU's
    safe += letter < 0               ? "\uFFFD"
            : is_unprintable(letter) ? " "
                                     : text.substr(start, offset - start);
  }
  return safe;
}

std::string with_formula_guard(std::string_view text) {
  return (looks_like_formula(text) ? "'" : "") + std::string(text);
}

std::string_view without_formula_guard(std::string_view text) {
  return text.starts_with('\'') && looks_like_formula(text) ? text.substr(1) : text;
}

}  // namespace planarflow
