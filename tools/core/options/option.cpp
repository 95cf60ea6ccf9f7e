#include "core/options/option.hpp"

#include <array>

#include "common/vocabulary.hpp"

namespace planarflow {
Option Option::flag(std::string key, std::string help) {
  return {std::move(key), Type::flag, "", std::move(help)};
}

Option Option::choice(std::string key, Words choices, std::string help) {
  std::string value_name = fmt::to_string(fmt::join(choices, "|"));
  return {
      std::move(key), Type::choice, std::move(value_name), std::move(help), {std::move(choices)}};
}

Option Option::file(std::string key, std::string help, Values kinds, Type type) {
  return {std::move(key), type, "FILE", std::move(help), std::move(kinds)};
}

std::string Option::help_with_default() const {
  return default_value.empty() ? help : fmt::format("{} (default: {})", help, default_value);
}

std::string_view name_of(Option::Type type) {
  constexpr std::array names{
      "flag",      "choice",     "text",     "whole", "number",          "field_or_number",
      "file",      "output",     "terminal", "roads", "road_capacities", "place_amounts",
      "junctions", "population", "zones",    "pairs", "trips",           "scenarios",
      "projects"};
  return names.at(static_cast<std::size_t>(type));
}

std::string_view name_of(Option::Stage stage) {
  constexpr std::array names{"asking", "reading", "reading_and_asking", "showing"};
  return names.at(static_cast<std::size_t>(stage));
}

std::vector<Option> options_in(std::span<const OptionGroup> groups) {
  std::vector<Option> all;
  for (const OptionGroup& group : groups)
    all.insert(all.end(), group.options.begin(), group.options.end());
  return all;
}

}  // namespace planarflow
