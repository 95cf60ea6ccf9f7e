#include "text/encoding.hpp"

#include <algorithm>
#include <array>
#include <memory>

#include <uchardet.h>
#include <unicode/uchar.h>
#include <unicode/ucnv.h>
#include <unicode/uscript.h>
#include <unicode/utf8.h>

#include "common/strings.hpp"
#include "common/vocabulary.hpp"

namespace planarflow {
namespace {

constexpr FindingKind guessed_encoding{"guessed_encoding",
                                       "the text is not UTF-8, so its encoding is a guess",
                                       "If names look wrong, name the code page with --encoding"};

constexpr FindingKind stray_bytes{
    "stray_bytes", "the text is read as UTF-8, and bytes that are not are spelled out, as in %XE9",
    "Correct them, or name another encoding with --encoding"};

/// Null if ICU does not know the encoding.
icu::LocalUConverterPointer open_converter(const std::string& encoding) {
  UErrorCode status = U_ZERO_ERROR;
  return icu::LocalUConverterPointer(ucnv_open(encoding.c_str(), &status));
}

// ICU counts in 32 bits, so a file is converted in pieces.
std::optional<std::string> convert(std::string_view bytes, const std::string& encoding,
                                   UConverterToUCallback on_invalid) {
  const icu::LocalUConverterPointer from = open_converter(encoding);
  const icu::LocalUConverterPointer to = open_converter("UTF-8");
  UErrorCode status = U_ZERO_ERROR;
  if (from.getAlias() == nullptr) {
    fail(Fault::bad_usage, "there is no encoding {}. Name one such as utf-8 or windows-1250",
         in_quotes(encoding));
  }
  ucnv_setToUCallBack(from.getAlias(), on_invalid, nullptr, nullptr, nullptr, &status);
  std::array<UChar, 1024> pivot{};
  UChar* pivot_read = pivot.data();
  UChar* pivot_written = pivot.data();
  std::array<char, 4096> piece{};
  std::string text;
  const char* source = bytes.data();
  status = bytes.empty() ? U_ZERO_ERROR : U_BUFFER_OVERFLOW_ERROR;
  while (status == U_BUFFER_OVERFLOW_ERROR) {
    status = U_ZERO_ERROR;
    char* target = piece.data();
    ucnv_convertEx(to.getAlias(), from.getAlias(), &target, piece.data() + piece.size(), &source,
                   bytes.data() + bytes.size(), pivot.data(), &pivot_read, &pivot_written,
                   pivot.data() + pivot.size(), /*reset=*/0, /*flush=*/1, &status);
    text.append(piece.data(), target);
  }
  return U_FAILURE(status) != 0 ? std::nullopt : std::optional(std::move(text));
}

/// Moves past a character of UTF-8 and returns it. It is negative if it is invalid.
UChar32 take_character(std::string_view bytes, std::size_t& offset) {
  UChar32 character = 0;
  U8_NEXT(bytes, offset, bytes.size(), character);  // NOLINT: a macro of ICU's
  return character;
}

bool is_ascii_byte(unsigned char byte) {
  return byte <= 0x7F;
}

// Whole runs of bytes beyond ASCII are counted, because in Shift JIS half of the single characters
// can be valid UTF-8 by chance.
bool is_mostly_utf8(std::string_view bytes) {
  std::ptrdiff_t surplus_of_valid = 0;
  for (const char* end = bytes.begin(); end != bytes.end();) {
    const char* start = std::find_if_not(end, bytes.end(), is_ascii_byte);
    end = std::find_if(start, bytes.end(), is_ascii_byte);
    if (start != end) surplus_of_valid += find_invalid_utf8({start, end}) ? -1 : 1;
  }
  return surplus_of_valid >= 0;
}

/// Accents that were taken for another alphabet stand among Latin letters, so such words do not
/// count.
bool has_non_latin_word(std::string_view text) {
  constexpr int shortest_word = 3;
  int letters = 0;
  bool has_latin = false;
  for (std::size_t offset = 0; offset < text.size();) {
    const UChar32 character = take_character(text, offset);
    if (u_isalpha(character) != 0) {
      ++letters;
      has_latin = has_latin || uscript_hasScript(character, USCRIPT_LATIN) != 0;
    } else if (letters < shortest_word || has_latin) {
      letters = 0;
      has_latin = false;
    } else {
      break;
    }
  }
  return letters >= shortest_word && !has_latin;
}

// No detector tells the Latin code pages apart by a few accents. Of 100 five-row tables of Milan's
// street names in Windows-1252, uchardet garbles 66, and of one-row tables ICU's detector garbles
// 43. So the detector only decides on other alphabets. There uchardet is the better one: it reads
// 99 of 100 five-row tables in Windows-1251, and ICU's reads 39.
std::string detected_code_page(std::string_view bytes) {
  constexpr std::size_t sample_bytes = std::size_t{1} << 20U;
  const auto first =
      static_cast<std::size_t>(std::ranges::find_if_not(bytes, is_ascii_byte) - bytes.begin());
  const std::size_t word_start = bytes.find_last_of(" \t\n,;\"", first) + 1;
  const std::string_view sample = bytes.substr(word_start, first - word_start + sample_bytes);
  const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(),
                                                                       uchardet_delete);
  uchardet_handle_data(detector.get(), sample.data(), sample.size());
  uchardet_data_end(detector.get());
  std::string name = ascii_lowercase(uchardet_get_charset(detector.get()));
  if (name == "uhc") name = "windows-949";  // This is ICU's name for it.
  const bool is_known = !name.empty() && open_converter(name).getAlias() != nullptr;
  return is_known && has_non_latin_word(as_utf8(sample, name)) ? name : "windows-1252";
}

}  // namespace

bool is_ascii(std::string_view bytes) {
  return std::ranges::all_of(bytes, is_ascii_byte);
}

std::optional<std::size_t> find_invalid_utf8(std::string_view bytes) {
  for (std::size_t offset = 0; offset < bytes.size();) {
    const std::size_t start = offset;
    if (take_character(bytes, offset) < 0) return start;
  }
  return std::nullopt;
}

// uchardet does not know UTF-16 without a mark. ICU's detector does, but loading it would add 1 ms
// to the 10 ms in which the program starts.
std::string stated_encoding(std::string_view start, const std::string& given) {
  constexpr std::size_t longest_mark = 5;
  start = start.substr(0, longest_mark);
  UErrorCode status = U_ZERO_ERROR;
  if (const char* marked = ucnv_detectUnicodeSignature(
          start.data(), static_cast<std::int32_t>(start.size()), nullptr, &status))
    return marked;
  if (!given.empty() || start.size() < 4) return given;
  if (start[0] != 0 && start[1] == 0 && start[3] == 0) return "UTF-16LE";
  return start[0] == 0 && start[1] != 0 && start[2] == 0 ? "UTF-16BE" : "";
}

std::string guess_encoding(std::string_view bytes, std::string_view place, Findings& findings) {
  if (is_mostly_utf8(bytes)) {
    findings.add(stray_bytes, std::string(place));
    return "UTF-8";
  }
  return guess_code_page(bytes, place, findings);
}

std::string guess_code_page(std::string_view bytes, std::string_view place, Findings& findings) {
  std::string encoding = detected_code_page(bytes);
  findings.add(guessed_encoding, fmt::format("{} for {}", encoding, place));
  return encoding;
}

std::optional<std::string> to_utf8(std::string_view bytes, const std::string& encoding) {
  return convert(bytes, encoding, UCNV_TO_U_CALLBACK_STOP);
}

std::string as_utf8(std::string_view bytes, const std::string& encoding) {
  if (encoding == "UTF-8" && !find_invalid_utf8(bytes)) return std::string(bytes);
  return convert(bytes, encoding, UCNV_TO_U_CALLBACK_ESCAPE).value_or("");
}

std::string latin1_bytes(std::string_view text) {
  std::string bytes;
  for (std::size_t offset = 0; offset < text.size();)
    bytes += static_cast<char>(take_character(text, offset));
  return bytes;
}

}  // namespace planarflow
