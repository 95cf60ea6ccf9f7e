#include "text/record.hpp"

#include <fmt/format.h>

#include "common/strings.hpp"
#include "text/number_spelling.hpp"

namespace planarflow {
namespace {

constexpr std::string_view no_number = "is not a number. Write digits only, without a unit";

}  // namespace

std::string column_key(std::string_view name) {
  std::string key = ascii_lowercase(trimmed(name));
  std::erase_if(key, [](char letter) { return letter == ' ' || letter == '_' || letter == '-'; });
  return key;
}

void Record::name_columns(std::vector<std::string> names) {
  names_ = std::move(names);
  keys_.resize(names_.size());
  std::ranges::transform(names_, keys_.begin(), column_key);
}

std::string Record::column_list() const {
  return names_.empty() ? "none" : printable(fmt::format("{}", fmt::join(names_, ", ")));
}

Column Record::find(std::initializer_list<std::string_view> names) const {
  for (const std::string_view name : names) {
    const std::string key = column_key(name);
    Column found;
    for (std::size_t column = 0; column < names_.size(); ++column) {
      if (keys_[column] != key) continue;
      if (found) {
        fail("{}: there are two columns named {}. Rename or remove one", place(), in_quotes(name));
      }
      found = column;
    }
    if (found) return found;
  }
  return std::nullopt;
}

std::string Record::plain_number(std::size_t column) const {
  const std::string_view value = cell(column);
  DecimalMark mark = evident_decimal_mark(value);
  if (is_ambiguous_number(value)) {
    mark = decimal_mark(column, value);
    if (mark == DecimalMark::detect) {
      reject(column,
             "is ambiguous: its separator may mark decimals or thousands. Say which is the "
             "decimal mark, with --decimal-mark point or --decimal-mark comma");
    }
  }
  return with_decimal_point(value, mark == DecimalMark::detect ? DecimalMark::point : mark)
      .value_or("");
}

std::optional<Decimal> Record::decimal(Column column) const {
  if (!column || cell(*column).empty()) return std::nullopt;
  const std::optional<Decimal> number = planar::parse_decimal(plain_number(*column));
  if (!number) reject(column, no_number);
  return number;
}

std::optional<double> Record::real(Column column) const {
  if (!column || cell(*column).empty()) return std::nullopt;
  const std::optional<double> number = parse_double(plain_number(*column));
  if (!number) reject(column, no_number);
  return number;
}

std::string_view Record::required_text(Column column) const {
  if (text(column).empty()) reject(column, "is blank. Fill it in, or remove the row");
  return text(column);
}

Decimal Record::required_decimal(Column column) const {
  required_text(column);
  return decimal(column).value_or(Decimal{});
}

void Record::reject(Column column, std::string_view complaint) const {
  const std::string_view value = text(column);
  fail("{}: the {} {}{}", place(), column ? printable(names_[*column]) : "value",
       value.empty() ? "" : in_quotes(value) + " ", complaint);
}

}  // namespace planarflow
