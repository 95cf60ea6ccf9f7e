#include "cli/option_values.hpp"

#include <algorithm>
#include <cmath>
#include <concepts>
#include <limits>
#include <utility>

#include "common/strings.hpp"
#include "common/vocabulary.hpp"
#include "planarflow/numbers.hpp"

namespace planarflow::cli {
namespace {

DecimalMark mark_named(std::string_view word) {
  return word == "comma" ? DecimalMark::comma : DecimalMark::point;
}

/// Stores one word in each type of target. An empty word leaves a number as it is.
struct WordStore {
  std::string option;
  const std::string& word;
  DecimalMark mark;

  void operator()(bool* flag) const { *flag = true; }
  void operator()(std::string* text) const { *text = word; }
  void operator()(Words* texts) const { texts->push_back(word); }
  void operator()(DecimalMark* own) const { *own = mark; }
  void operator()(FieldOrNumber target) const {
    *target.text = typed_number(word, mark, option).value_or(word);
  }
  void operator()(double* number) const {
    if (!word.empty()) *number = real();
  }
  void operator()(std::optional<double>* number) const {
    if (!word.empty()) *number = real();
  }

  template <std::integral Whole>
  void operator()(Whole* number) const {
    if (word.empty()) return;
    const std::string digits = plain();
    const std::size_t point = std::min(digits.size(), digits.find('.'));
    const std::int64_t whole = parse_integer(digits.substr(0, point)).value_or(-1);
    if (!std::in_range<Whole>(whole) || whole < 0 ||
        digits.find_first_not_of(".0", point) != std::string::npos) {
      fail(Fault::bad_usage, "{} takes a whole number from 0 to {}, not {}", option,
           std::min<std::uint64_t>(std::numeric_limits<Whole>::max(),
                                   std::numeric_limits<std::int64_t>::max()),
           in_quotes(word));
    }
    *number = static_cast<Whole>(whole);
  }

  std::string plain() const {
    if (std::optional<std::string> number = typed_number(word, mark, option)) return *number;
    fail(Fault::bad_usage, "{}: {} is not a number. Write digits only, without a unit", option,
         in_quotes(word));
  }

  /// Whether it may be negative or infinite is for the library to say.
  double real() const {
    const std::string number = plain();
    if (const std::optional<double> finite = parse_double(number)) return *finite;
    if (!planar::parse_decimal(number).value_or(Decimal{}).infinite)
      fail(Fault::bad_usage, "{}: {} is out of range. Check its exponent", option, in_quotes(word));
    return number.starts_with('-') ? -HUGE_VAL : HUGE_VAL;
  }
};

void check_choice(const Option& option, const std::string& word) {
  const Words& choices = option.values.words;
  if (!option.values.is_choice || std::ranges::find(choices, word) != choices.end()) return;
  fail(Fault::bad_usage, "{} takes one of {}, not {}", option.long_name(), listed(choices),
       in_quotes(word));
}

}  // namespace

void store_values(std::span<const GivenOption> options) {
  DecimalMark mark = DecimalMark::detect;
  for (const auto& [option, words] : options) {
    for (const std::string& word : words) {
      check_choice(option, word);
      if (std::holds_alternative<DecimalMark*>(option.target)) mark = mark_named(word);
    }
  }
  for (const auto& [option, words] : options) {
    for (const std::string& word : words)
      std::visit(WordStore{option.long_name(), word, mark}, option.target);
  }
}

std::vector<std::int64_t> whole_numbers(std::string_view list, std::string_view option) {
  std::vector<std::int64_t> numbers;
  for (const std::string_view item : split(list, ',')) {
    if (!numbers.empty() && item.size() == 3 && item.starts_with('0')) {
      fail(Fault::bad_usage, "{}: commas separate the numbers of {}. Write each without grouping",
           option, in_quotes(list));
    }
    if (numbers.emplace_back(parse_integer(item).value_or(-1)) < 0)
      fail(Fault::bad_usage, "{} takes whole numbers of 0 or more, in digits only, not {}", option,
           in_quotes(item));
  }
  return numbers;
}

}  // namespace planarflow::cli
