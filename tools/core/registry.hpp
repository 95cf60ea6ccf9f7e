// What a question says of itself. Every front end is a loop over these rows, and knows no question
// by its name.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/options/arguments.hpp"
#include "core/result/layer_type.hpp"
#include "core/run.hpp"

namespace planarflow {
/// One number of a result, for a front end that shows them singly.
struct KeyFigure {
  std::string name;
  std::string title;
  /// Into the JSON, as in RFC 6901. The first that leads to a member counts, and none need.
  Words pointers;
};

struct QuestionType {
  /// A planner's come first, and those for research last.
  enum class Topic { planning, data, shell, classic, research };
  /// Reading places takes one more pass over OpenStreetMap data.
  enum class Places { if_named, always };

  std::string name;
  Topic topic = Topic::planning;
  std::string title;    ///< A few words, for a menu.
  std::string summary;  ///< The question itself.
  std::string caveat;   ///< What its answer assumes or leaves out.
  std::vector<OptionGroup> groups;
  std::string examples;  ///< All that follows the options in the help.

  std::vector<LayerType> layers;  ///< All that its results can have.
  std::vector<KeyFigure> figures;

  Places places = Places::if_named;
  /// Throws for options that do not go together. It runs before any network is read.
  void (*check)(const Arguments&) = nullptr;
  Result (*answer)(const Arguments&, Run&) = nullptr;

  std::vector<Option> options() const { return options_in(groups); }
  /// Those that `ask` takes.
  std::vector<Option> asked_options() const;
  bool reads_network() const;
};

std::string_view name_of(QuestionType::Topic topic);

/// The rows are listed in questions/registry.hpp.
std::span<const QuestionType> registry();

/// Throws Fault::bad_usage, with the name that may have been meant.
const QuestionType& question_named(std::span<const QuestionType> types, std::string_view name);

/// Throws all that is wrong with the options, as far as it shows without the data.
void check_usage(const QuestionType& type, const Arguments& arguments);

/// The network of the option `input`, with only what this one call needs of it. Since
/// reading may take long, it first throws for an output that cannot be written.
Dataset read_for(const QuestionType& type, const Arguments& arguments, const Context& context);

/// The arguments have passed `check_usage`.
Result ask(const QuestionType& type, const Dataset& dataset, const Arguments& arguments,
           const Context& context);

/// The result of an answer, which it keeps alive. `view` makes one that only refers to its answer.
template <class Typed>
Result keeping(Typed answer, Result (*view)(const Typed&)) {
  const auto kept = std::make_shared<const Typed>(std::move(answer));
  Result result = view(*kept);
  result.answer = kept;
  return result;
}

}  // namespace planarflow
