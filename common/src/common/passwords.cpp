#include "common/passwords.hpp"

#include <algorithm>

#include "common/strings.hpp"

namespace planarflow {
namespace {

constexpr std::string_view hidden = "***";

/// A value runs to its closing quote, or else up to the next `key=`, in case it has a blank.
std::size_t end_of_value(std::string_view text, std::size_t start) {
  if (start < text.size() && text[start] == '\'') {
    std::size_t end = start + 1;
    for (; end < text.size() && text[end] != '\''; ++end) end += text[end] == '\\' ? 1 : 0;
    return std::min(end + 1, text.size());
  }
  // In a message that was made safe before, more text follows.
  const std::size_t after_hidden = start + hidden.size();
  if (text.substr(start).starts_with(hidden) && text.find_first_of(" :,'", start) == after_hidden)
    return after_hidden;
  const std::size_t next_equals = text.find('=', text.find(' ', start));
  return next_equals == std::string_view::npos ? text.size() : text.rfind(' ', next_equals);
}

}  // namespace

bool is_database(std::string_view path) {
  const std::string start = ascii_lowercase(path.substr(0, sizeof "postgresql://"));
  return start.starts_with("pg:") || start.starts_with("postgresql://");
}

std::string without_passwords(std::string_view text) {
  constexpr std::string_view key = "password";
  constexpr auto npos = std::string::npos;
  std::string safe(text);
  for (std::size_t at = 0; (at = ascii_lowercase(safe).find(key, at)) != npos;) {
    at = safe.find_first_not_of(' ', at + key.size());
    if (at == npos || safe[at] != '=') continue;
    at = std::min(safe.find_first_not_of(' ', at + 1), safe.size());
    safe.replace(at, end_of_value(safe, at) - at, hidden);
  }
  for (std::size_t at = 0; (at = safe.find("://", at)) != npos;) {
    at += 3;
    const std::size_t last_at = safe.rfind('@', safe.find(' ', at));
    const std::size_t colon = safe.find(':', at);
    if (last_at != npos && colon < last_at) safe.replace(colon + 1, last_at - colon - 1, hidden);
  }
  return safe;
}

std::string connection_complaint(std::string_view reason) {
  // Only the server's refusals are known to quote nothing but its address, the user and the
  // database.
  const std::size_t refusal = reason.find("connection to server");
  if (refusal != std::string_view::npos) return without_passwords(reason.substr(refusal));
  return "the connection string is malformed, or names an unknown host. Put a value with blanks in "
         "single quotes";
}

}  // namespace planarflow
