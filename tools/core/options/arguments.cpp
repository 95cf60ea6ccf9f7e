#include "core/options/arguments.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <memory>
#include <stdexcept>

#include "common/strings.hpp"
#include "common/vocabulary.hpp"
#include "planarflow/numbers.hpp"

namespace planarflow {
namespace {

constexpr FindingKind list_or_grouping{
    "list_or_grouping", "a comma that could group thousands is read as separating two numbers",
    "Write thousands without it"};

/// In decimal digits, if the text is a number as C writes it in hexadecimal: 0x10 or 0x1.8p1.
std::optional<std::string> from_hexadecimal(std::string_view text) {
  if (!ascii_lowercase(text).starts_with("0x")) return std::nullopt;
  double number = 0;
  const char* const last = std::to_address(text.end());
  const auto [end, error] = std::from_chars(text.data() + 2, last, number, std::chars_format::hex);
  if (error != std::errc() || end != last) return std::nullopt;
  return fmt::to_string(number);
}

bool fits(const OptionValue& value, Option::Type type) {
  using enum Option::Type;
  if (std::holds_alternative<Where>(value))
    return (type >= terminal && type <= junctions) || type == zones;
  if (std::holds_alternative<TableValue>(value)) return type == population || type >= pairs;
  return std::holds_alternative<std::string>(value) || type == population;
}

void check_choice(const Option& option, const std::string& word, const Words& choices) {
  if (std::ranges::count(choices, word) > 0) return;
  fail(Fault::bad_usage, "{} takes one of {}, not {}", option.long_name(), listed(choices),
       in_quotes(word));
}

}  // namespace

Arguments::Arguments(std::vector<Option> schema, const Options& given)
    : schema_(std::move(schema)), given_(given) {
  for (const auto& [key, value] : given) {
    if (!takes(key))
      fail(Fault::bad_usage, "there is no option {} here. `planarflow describe` lists them",
           in_quotes(key));
    if (!fits(value, option(key).type))
      fail(Fault::bad_usage, "{} takes text: {}", option(key).long_name(), option(key).value_name);
  }
  // The decimal mark comes first, as the numbers depend on it.
  if (takes("decimal-mark")) check(option("decimal-mark"));
  for (const Option& each : schema_) check(each);
}

void Arguments::check(const Option& option) const {
  const std::string& key = option.key;
  if (!option.repeats && option.type < Option::Type::terminal && all(key).size() > 1)
    fail(Fault::bad_usage, "{} is given more than once. Keep one", option.long_name());
  if (option.is_required && (option.is_positional ? all(key).empty() : !has(key))) {
    fail(Fault::bad_usage, "{} is missing. {}",
         option.letter != 0 ? std::string{'-', option.letter} : option.long_name(),
         option.type == Option::Type::output
             ? "Name the file to write"
             : "Give one: " + ascii_lowercase(option.help.substr(0, 1)) + option.help.substr(1));
  }
  for (const std::string& word : texts(key)) {
    if (option.type == Option::Type::flag) check_choice(option, word, {"true", "false"});
    if (option.type == Option::Type::choice) check_choice(option, word, option.values.words);
    if (option.type == Option::Type::whole) whole_number(key);
    if (option.type == Option::Type::number) number(key);
    if (option.type == Option::Type::field_or_number) field_or_number(key);
  }
}

const Option& Arguments::option(std::string_view key) const {
  const auto found = std::ranges::find(schema_, key, &Option::key);
  if (found == schema_.end()) throw std::logic_error(fmt::format("no option has the key {}", key));
  return *found;
}

Decimal Arguments::decimal(std::string_view key) const {
  return planar::parse_decimal(field_or_number(key)).value_or(Decimal{});
}

bool Arguments::takes(std::string_view key) const {
  return std::ranges::find(schema_, key, &Option::key) != schema_.end();
}

bool Arguments::has(std::string_view key) const {
  return std::ranges::any_of(all(key), [](const OptionValue* value) {
    const auto* text = std::get_if<std::string>(value);
    return text == nullptr || !text->empty();
  });
}

std::vector<const OptionValue*> Arguments::all(std::string_view key) const {
  std::vector<const OptionValue*> values;
  for (const auto& [own_key, value] : given_) {
    if (own_key == key) values.push_back(&value);
  }
  return values;
}

Words Arguments::texts(std::string_view key) const {
  Words words;
  for (const OptionValue* value : all(key)) {
    if (const auto* text = std::get_if<std::string>(value)) words.push_back(*text);
  }
  return words;
}

std::string Arguments::text(std::string_view key) const {
  const Option& own = option(key);
  const auto* given = given_as<std::string>(key);
  // A script may pass a blank for a number that it leaves as it is.
  const bool is_number = own.type == Option::Type::whole || own.type == Option::Type::number;
  return given == nullptr || (given->empty() && is_number) ? own.default_value : *given;
}

DecimalMark Arguments::decimal_mark() const {
  if (!has("decimal-mark")) return DecimalMark::detect;
  return text("decimal-mark") == "comma" ? DecimalMark::comma : DecimalMark::point;
}

void Arguments::note_doubts(Option::Stage stage, Findings& doubts) const {
  for (const Option& each : schema_) {
    if (each.takes_number() && each.is_read() == (stage == Option::Stage::reading))
      typed_number(text(each.key), decimal_mark(), each.long_name(), doubts);
  }
}

std::optional<std::string> Arguments::typed(std::string_view key) const {
  Findings noted_elsewhere;
  return typed_number(text(key), decimal_mark(), option(key).long_name(), noted_elsewhere);
}

std::string Arguments::field_or_number(std::string_view key) const {
  return typed(key).value_or(text(key));
}

std::string Arguments::plain_number(std::string_view key) const {
  if (std::optional<std::string> plain = typed(key)) return *plain;
  if (std::optional<std::string> plain = from_hexadecimal(text(key))) return *plain;
  fail(Fault::bad_usage, "{}: {} is not a number. Write digits only, without a unit",
       option(key).long_name(), in_quotes(text(key)));
}

// Whether it may be negative or infinite is for the question to say.
std::optional<double> Arguments::number(std::string_view key) const {
  if (text(key).empty()) return std::nullopt;
  const std::string plain = plain_number(key);
  if (const std::optional<double> finite = parse_double(plain)) return finite;
  if (!planar::parse_decimal(plain).value_or(Decimal{}).infinite) {
    fail(Fault::bad_usage, "{}: {} is out of range. Check its exponent", option(key).long_name(),
         in_quotes(text(key)));
  }
  return plain.starts_with('-') ? -HUGE_VAL : HUGE_VAL;
}

std::int64_t Arguments::whole_number(std::string_view key) const {
  if (text(key).empty()) return 0;
  const std::string digits = plain_number(key);
  const std::size_t point = std::min(digits.size(), digits.find('.'));
  const std::int64_t whole = parse_integer(digits.substr(0, point)).value_or(-1);
  if (whole < 0 || whole > option(key).most ||
      digits.find_first_not_of(".0", point) != std::string::npos) {
    fail(Fault::bad_usage, "{} takes a whole number from 0 to {}, not {}", option(key).long_name(),
         option(key).most, in_quotes(text(key)));
  }
  return whole;
}

std::vector<std::int64_t> Arguments::whole_numbers(std::string_view key, Findings& doubts) const {
  const std::string list = text(key);
  const std::string name = option(key).long_name();
  std::vector<std::int64_t> numbers;
  for (const std::string_view item : split(list, ',')) {
    if (!numbers.empty() && item.size() == 3 && item.starts_with('0'))
      doubts.add(list_or_grouping, fmt::format("{},{} in {}", numbers.back(), item, name));
    if (numbers.emplace_back(parse_integer(item).value_or(-1)) < 0)
      fail(Fault::bad_usage, "{} takes whole numbers of 0 or more, in digits only, not {}", name,
           in_quotes(item));
  }
  return numbers;
}

InputFiles Arguments::named_files() const {
  InputFiles files;
  for (const Option& each : schema_) {
    if (!each.names_input_file()) continue;
    for (const std::string& path : texts(each.key)) files.note(path);
  }
  return files;
}

Destination Arguments::destination(std::string_view key, const InputFiles& inputs) const {
  return {text(key), flag("overwrite") ? Existing::overwrite : Existing::refuse, inputs};
}

void Arguments::check_outputs(const InputFiles& inputs) const {
  for (const Option& each : schema_) {
    if (each.check_destination != nullptr && has(each.key))
      each.check_destination(destination(each.key, inputs));
  }
}

}  // namespace planarflow
