#include "text/text_file.hpp"

#include <algorithm>
#include <utility>

#include "common/strings.hpp"
#include "common/vocabulary.hpp"
#include "text/encoding.hpp"

namespace planarflow {
namespace {

using namespace std::string_view_literals;

void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t i = kept; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

std::string declared_xml_encoding(std::string_view start) {
  start = trimmed(start);
  if (!start.starts_with("<?xml")) return "";
  start = start.substr(0, start.find("?>"));
  const std::size_t open = start.find_first_of("\"'", start.find("encoding"));
  if (open == std::string_view::npos) return "";
  start.remove_prefix(open + 1);
  const std::string encoding = ascii_lowercase(start.substr(0, start.find_first_of("\"'")));
  // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
  return encoding.starts_with("utf") ? "" : encoding;
}

}  // namespace

std::string read_text(const std::string& path, std::string_view name, const Reading& reading) {
  reading.files.note(path);
  std::string bytes = read_bytes(path);
  const std::string encoding = reading.encoding_for(bytes);
  return decode_text(std::move(bytes), name, encoding, reading.findings);
}

std::string Reading::encoding_for(std::string_view bytes) const {
  const bool is_utf8_side_file =
      role == Role::side_file && !contains(bytes, "\0"sv) && !find_invalid_utf8(bytes);
  return is_utf8_side_file ? "" : format.encoding;
}

std::string decode_text(std::string bytes, std::string_view name, const std::string& encoding,
                        Findings& findings) {
  TextSoFar nothing;
  return decode_text(std::move(bytes), name, encoding, findings, nothing);
}

std::string decode_text(std::string bytes, std::string_view name, const std::string& encoding,
                        Findings& findings, TextSoFar& so_far) {
  constexpr std::string_view byte_order_mark = "\uFEFF";
  std::string text = std::move(bytes);
  const auto place_of = [&](std::size_t offset) {
    const auto lines_above = std::ranges::count(std::string_view(text).substr(0, offset), '\n');
    return fmt::format("{}, line {}", name,
                       so_far.lines + 1 + static_cast<std::size_t>(lines_above));
  };
  if (const std::string stated = stated_encoding(text, encoding); !stated.empty()) {
    std::optional<std::string> decoded = to_utf8(text, stated);
    if (!decoded) {
      fail("{}: is not valid {}, or is cut short. Save it as UTF-8, or give the right --encoding",
           name, stated);
    }
    text = std::move(*decoded);
  }
  unify_line_ends(text);
  while (text.starts_with(byte_order_mark)) text.erase(0, byte_order_mark.size());
  if (text.ends_with('\x1A')) text.pop_back();  // The end-of-file mark of DOS.
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos)
    fail("{}: has a zero byte, so it is not text. Check that it is the right file", place_of(zero));
  const std::optional<std::size_t> invalid = find_invalid_utf8(text);
  if (!invalid) return text;
  if (so_far.guess.empty()) so_far.guess = guess_encoding(text, place_of(*invalid), findings);
  return as_utf8(text, so_far.guess);
}

std::string read_xml(const std::string& path, std::string_view name, const Reading& reading) {
  reading.files.note(path);
  std::string bytes = read_bytes(path);
  const std::string& given = reading.format.encoding;
  const std::string chosen = given.empty() ? declared_xml_encoding(bytes) : given;
  std::string text = decode_text(std::move(bytes), name, chosen, reading.findings);
  const std::size_t start = text.find('<');
  if (start != std::string::npos && text.compare(start, 5, "<?xml") == 0) {
    const std::size_t end = text.find("?>", start);
    if (end != std::string::npos) text.erase(start, end + 2 - start);
  }
  return text;
}

bool is_plain_utf8_xml(std::string_view start) {
  return start.starts_with('<') && start.find('\0') == std::string_view::npos &&
         declared_xml_encoding(start).empty();
}

std::string ascii_preview(std::string_view start) {
  std::string preview(start);
  std::erase_if(preview, [](unsigned char byte) { return byte == 0 || byte > 0x7F; });
  std::ranges::replace(preview, '\r', '\n');
  return std::string(trimmed(preview));
}

}  // namespace planarflow
