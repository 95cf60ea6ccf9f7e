#include "text/text_file.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "common/strings.hpp"
#include "common/unicode.hpp"
#include "common/vocabulary.hpp"
#include "text/file_system.hpp"

namespace planarflow {
namespace {

using namespace std::string_view_literals;

constexpr FindingKind guessed_encoding{"guessed_encoding",
                                       "the text is not UTF-8, and is read as Windows-1252",
                                       "If names look wrong, name the code page with --encoding"};

struct ByteOrderMark {
  std::string_view bytes;
  const char* encoding;
};
constexpr std::array<ByteOrderMark, 5> byte_order_marks{{{"\xEF\xBB\xBF"sv, "utf-8"},
                                                         {"\xFF\xFE\0\0"sv, "utf-32le"},
                                                         {"\0\0\xFE\xFF"sv, "utf-32be"},
                                                         {"\xFF\xFE"sv, "utf-16le"},
                                                         {"\xFE\xFF"sv, "utf-16be"}}};
constexpr std::string_view utf8_mark = byte_order_marks[0].bytes;

std::string choose_encoding(std::string_view bytes, const std::string& given) {
  for (const auto& [mark, encoding] : byte_order_marks) {
    if (bytes.starts_with(mark)) return encoding;
  }
  if (!given.empty() || bytes.size() < 4) return given;
  if (bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0) return "utf-16le";
  if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0) return "utf-16be";
  return "";
}

std::size_t line_at(std::string_view text, std::size_t offset) {
  return 1 + static_cast<std::size_t>(std::ranges::count(text.substr(0, offset), '\n'));
}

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

std::vector<std::string> files_beside(const std::string& path) {
  const std::string folder = path.substr(0, path.rfind('/') + 1);
  std::vector<std::string> paths = names_in(folder.empty() ? "." : folder);
  for (std::string& name : paths) name.insert(0, folder);
  std::ranges::sort(paths);
  return paths;
}

}  // namespace

std::string find_beside(const std::string& path, std::span<const std::string> names) {
  const std::vector<std::string> files = files_beside(path);
  for (const std::string& name : names) {
    const auto found = std::ranges::find(files, name, unpacked_name);
    if (found != files.end()) return *found;
  }
  return "";
}

std::string read_text(const std::string& path, std::string_view name, const Reading& reading) {
  reading.files.note(path);
  std::string bytes = read_bytes(path);
  const std::string encoding = reading.encoding_for(bytes);
  return decode_text(std::move(bytes), name, encoding, reading.findings);
}

std::string Reading::encoding_for(std::string_view bytes) const {
  const bool speaks_for_itself =
      role == Role::side_file && !contains(bytes, "\0"sv) && !find_invalid_utf8(bytes);
  return speaks_for_itself ? "" : format.encoding;
}

std::string decode_text(std::string bytes, std::string_view name, const std::string& encoding,
                        Findings& findings) {
  std::string text = std::move(bytes);
  const std::string chosen = choose_encoding(text, encoding);
  if (!chosen.empty()) {
    std::optional<std::string> decoded = to_utf8(text, chosen);
    if (!decoded) {
      fail("{}: is not valid {}, or is cut short. Save it as UTF-8, or give the right --encoding",
           name, chosen);
    }
    text = std::move(*decoded);
  }
  unify_line_ends(text);
  while (text.starts_with(utf8_mark)) text.erase(0, utf8_mark.size());
  if (text.ends_with('\x1A')) text.pop_back();  // The end-of-file mark of DOS.
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
    fail("{}, line {}: has a zero byte, so it is not text. Check that it is the right file", name,
         line_at(text, zero));
  }
  if (const auto invalid = find_invalid_utf8(text)) {
    findings.add(guessed_encoding, fmt::format("{}, line {}", name, line_at(text, *invalid)));
    text = as_utf8(text);
  }
  return text;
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
