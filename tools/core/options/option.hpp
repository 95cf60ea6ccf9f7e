// The schema of an option. Help, completion, Python's keywords and QGIS's parameters come from it.
#pragma once

#include <climits>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/options/values.hpp"
#include "planarflow/layers.hpp"

namespace planarflow {
struct Option {
  /// From `terminal` on, a program may give geometries or rows in place of text or a file.
  enum class Type {
    flag,
    choice,
    text,
    whole,
    number,
    field_or_number,
    file,
    output,
    terminal,
    roads,
    road_capacities,
    place_amounts,
    junctions,
    population,
    zones,
    pairs,
    trips,
    scenarios,
    projects
  };
  /// Who follows it: the reader of the network, the question, both, or whoever shows the result.
  enum class Stage { asking, reading, reading_and_asking, showing };

  std::string key;  ///< The long name, without the dashes before it.
  Type type = Type::text;
  std::string value_name;  ///< What stands for the value in the help.
  std::string help;
  Values values = {};

  std::string default_value = {};
  Stage stage = Stage::asking;
  char letter = 0;  ///< Of the short name.
  bool repeats = false;
  bool is_required = false;
  bool is_positional = false;
  std::int64_t most = INT_MAX;  ///< Of a whole number.
  std::string limit_name = {};  ///< What a terminal's @LIMIT is called, if the option expects one.
  /// Of an output. Throws what writing would, as far as that can be known before the work is done.
  void (*check_destination)(const Destination&) = nullptr;

  static Option flag(std::string key, std::string help);
  static Option choice(std::string key, Words choices, std::string help);
  static Option file(std::string key, std::string help, Values kinds, Type type = Type::file);

  // Each gives a copy that differs in one respect.
  Option by_default(std::string value) const {
    return with(&Option::default_value, std::move(value));
  }
  Option at_stage(Stage other) const { return with(&Option::stage, other); }
  Option or_letter(char other) const { return with(&Option::letter, other); }
  Option up_to(std::int64_t other) const { return with(&Option::most, other); }
  Option limited_by(std::string name) const { return with(&Option::limit_name, std::move(name)); }
  Option repeated() const { return with(&Option::repeats, true); }
  Option required() const { return with(&Option::is_required, true); }
  Option positional() const { return required().with(&Option::is_positional, true); }

  bool is_read() const { return stage == Stage::reading || stage == Stage::reading_and_asking; }
  bool is_asked() const { return stage == Stage::asking || stage == Stage::reading_and_asking; }
  bool takes_number() const { return type >= Type::whole && type <= Type::field_or_number; }
  bool names_input_file() const { return type == Type::file || type >= Type::junctions; }

  /// "--output", or the value's name if it is positional.
  std::string long_name() const { return is_positional ? value_name : "--" + key; }
  std::string help_with_default() const;

 private:
  template <class Member>
  Option with(Member Option::*member, Member value) const {
    Option copy = *this;
    copy.*member = std::move(value);
    return copy;
  }
};

struct OptionGroup {
  std::string title;
  std::vector<Option> options;
};

std::string_view name_of(Option::Type type);
std::string_view name_of(Option::Stage stage);

/// Those of all the groups.
std::vector<Option> options_in(std::span<const OptionGroup> groups);

}  // namespace planarflow
