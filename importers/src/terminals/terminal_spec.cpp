#include <algorithm>
#include <array>
#include <filesystem>

#include "common/passwords.hpp"
#include "common/strings.hpp"
#include "common/vocabulary.hpp"
#include "planarflow/terminals.hpp"

namespace planarflow {
namespace {

[[noreturn]] void reject(std::string_view text, std::string_view pattern) {
  fail(Fault::bad_usage, "the terminal {} is malformed. Write {}", in_quotes(text), pattern);
}

template <std::size_t count>
std::array<double, count> numbers(std::string_view list, std::string_view text,
                                  std::string_view pattern) {
  const std::vector<std::string_view> items = split(list, ',');
  if (items.size() != count) reject(text, pattern);
  std::array<double, count> values{};
  for (std::size_t i = 0; i < count; ++i) {
    const std::optional<double> value = parse_double(items[i]);
    if (!value) reject(text, pattern);
    values[i] = *value;
  }
  return values;
}

TerminalSpec::Side parse_side(std::string_view body, std::string_view text) {
  constexpr std::array<std::string_view, 4> names{"west", "east", "south", "north"};
  constexpr double default_share = 0.1;
  const std::vector<std::string_view> items = split(body, ',');
  const auto* name = std::ranges::find(names, ascii_lowercase(items[0]));
  const double share = items.size() == 1 ? default_share : parse_double(items[1]).value_or(0);
  if (name == names.end() || items.size() > 2 || share <= 0 || share > 1) {
    reject(text, "side:west, east, north or south, then perhaps a share above 0 and up to 1");
  }
  return {static_cast<TerminalSpec::Side::Compass>(name - names.begin()), share};
}

// Both a path and a value may hold commas, so the path is the longest start that exists.
TerminalSpec::File parse_file(std::string_view body) {
  std::error_code ignored;
  const auto exists = [&](std::size_t length) {
    return std::filesystem::exists(body.substr(0, length), ignored);
  };
  if (exists(body.size())) return {std::string(body)};
  std::size_t comma = body.rfind(',', is_database(body) ? body.size() : body.find('='));
  for (std::size_t other = body.find(','); other != std::string_view::npos;
       other = body.find(',', other + 1)) {
    if (exists(other)) comma = other;
  }
  const std::size_t equals = body.find('=', comma);
  if (equals == std::string_view::npos) return {std::string(body)};
  return {std::string(body.substr(0, comma)),
          std::string(trimmed(body.substr(comma + 1, equals - comma - 1))),
          std::string(trimmed(body.substr(equals + 1)))};
}

decltype(TerminalSpec::form) parse_form(std::string_view text) {
  const std::size_t colon = text.find(':');
  const std::string form = ascii_lowercase(trimmed(text.substr(0, colon)));
  const std::string_view body =
      colon == std::string_view::npos ? "" : trimmed(text.substr(colon + 1));
  if (form == "node" && !body.empty()) return TerminalSpec::Nodes{std::string(body)};
  if (form == "place" && !body.empty()) return TerminalSpec::Named{std::string(body)};
  if (form == "file" && !body.empty()) return parse_file(body);
  if ((form == "edge" || form == "road") && !body.empty())
    return TerminalSpec::Roads{std::string(body), form == "road"};
  if (form == "class" && !body.empty()) return TerminalSpec::Roads{std::string(body), false, true};
  if (form == "side") return parse_side(body, text);
  if (form == "point") {
    const auto [x, y] = numbers<2>(body, text, "point:X,Y, with x or longitude first");
    return TerminalSpec::Nearest{{x, y}};
  }
  if (form == "circle") {
    const auto [x, y, metres] = numbers<3>(body, text, "circle:X,Y,METRES");
    if (metres < 0) reject(text, "a radius that is not negative");
    return TerminalSpec::Circle{{x, y}, metres};
  }
  if (form == "bbox") {
    const auto [west, south, east, north] = numbers<4>(body, text, "bbox:XMIN,YMIN,XMAX,YMAX");
    if (south > north) reject(text, "bbox:XMIN,YMIN,XMAX,YMAX, the smaller values first");
    return Box{{west, south}, {east, north}};
  }
  reject(text,
         "place:NAME, node:ID[,ID...], point:X,Y, circle:X,Y,METRES, bbox:XMIN,YMIN,XMAX,YMAX, "
         "side:west[,SHARE], file:PATH[,FIELD=VALUE], class:A[,B...] or outside:TERMINAL");
}

TerminalSpec parse_inside(std::string_view text) {
  const std::size_t at = text.rfind('@');
  const std::string_view suffix = at == std::string_view::npos ? "" : trimmed(text.substr(at + 1));
  const std::optional<Decimal> limit = planar::parse_decimal(suffix);
  if (limit && limit->negative) reject(text, "a limit of 0 or more after the @");
  TerminalSpec spec{without_passwords(text), parse_form(limit ? text.substr(0, at) : text), limit};

  // After a file, a word names the field with the limits.
  const auto* file = std::get_if<TerminalSpec::File>(&spec.form);
  std::error_code ignored;
  const bool names_field = file != nullptr && !limit && !suffix.empty() &&
                           suffix.find_first_of("./=,") == std::string_view::npos &&
                           !(file->field.empty() && std::filesystem::exists(file->path, ignored));
  if (!names_field) return spec;
  spec.form = parse_form(text.substr(0, at));
  std::get<TerminalSpec::File>(spec.form).limit_field = suffix;
  return spec;
}

}  // namespace

TerminalSpec TerminalSpec::parse(std::string_view text) {
  std::string_view inner = text;
  std::size_t negations = 0;
  for (std::size_t colon = 0; (colon = inner.find(':')) != std::string_view::npos &&
                              ascii_lowercase(trimmed(inner.substr(0, colon))) == "outside";
       ++negations)
    inner.remove_prefix(colon + 1);
  TerminalSpec spec = parse_inside(inner);
  if (negations == 0) return spec;
  if (spec.has_limit() && !spec.limit)
    reject(text, "a number after the @, since what is outside has no fields");
  spec.text = without_passwords(text);
  spec.outside = negations % 2 == 1;
  return spec;
}

}  // namespace planarflow
