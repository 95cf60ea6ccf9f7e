#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/options/option.hpp"
#include "planarflow/ask.hpp"

namespace planarflow {
/// The options of one call, checked against their schema and read by their types. Every number is
/// read as numbers.hpp says, by the option `decimal-mark`.
class Arguments {
 public:
  /// `given` must outlive this. Throws Fault::bad_usage, naming the option.
  Arguments(std::vector<Option> schema, const Options& given);
  Arguments(std::vector<Option> schema, Options&& given) = delete;

  const std::vector<Option>& schema() const { return schema_; }
  bool takes(std::string_view key) const;
  /// Whether it was given, and not as empty text.
  bool has(std::string_view key) const;

  // These fall back on the option's default. The schema must have the key.
  bool flag(std::string_view key) const { return text(key) == "true"; }
  std::string text(std::string_view key) const;
  std::optional<double> number(std::string_view key) const;
  /// The same number exactly, or 0.
  planar::Decimal decimal(std::string_view key) const;
  template <class Whole = int>
  Whole whole(std::string_view key) const {
    return static_cast<Whole>(whole_number(key));
  }
  /// From "1,2,3", so without grouping.
  std::vector<std::int64_t> whole_numbers(std::string_view key, Findings& doubts) const;
  /// A field's name, or a number with a decimal point and no grouping.
  std::string field_or_number(std::string_view key) const;

  /// In the order in which they were given.
  std::vector<const OptionValue*> all(std::string_view key) const;
  Words texts(std::string_view key) const;
  /// Null unless the option was given as that.
  template <class Value>
  const Value* given_as(std::string_view key) const {
    const std::vector<const OptionValue*> values = all(key);
    return values.empty() ? nullptr : std::get_if<Value>(values.back());
  }

  DecimalMark decimal_mark() const;
  /// Adds the numbers that could have been meant otherwise: those that the network's reader takes
  /// for Stage::reading, and all others for Stage::asking.
  void note_doubts(Option::Stage stage, Findings& doubts) const;

  /// The files that the options name for reading.
  InputFiles named_files() const;
  Destination destination(std::string_view key, const InputFiles& inputs) const;
  /// Throws now what writing the outputs would throw after the work.
  void check_outputs(const InputFiles& inputs) const;

 private:
  const Option& option(std::string_view key) const;
  void check(const Option& option) const;
  std::optional<std::string> typed(std::string_view key) const;
  std::string plain_number(std::string_view key) const;
  std::int64_t whole_number(std::string_view key) const;

  std::vector<Option> schema_;
  const Options& given_;
};

}  // namespace planarflow
