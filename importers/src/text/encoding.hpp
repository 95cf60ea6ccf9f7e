// Encodings. ICU reads byte-order marks and converts, and uchardet guesses code pages.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "planarflow/findings.hpp"

namespace planarflow {

bool is_ascii(std::string_view bytes);

/// The offset of the first byte that is not valid UTF-8, or nothing.
std::optional<std::size_t> find_invalid_utf8(std::string_view bytes);

/// The encoding that a byte-order mark names, else `given`, else UTF-16 if the zero bytes show
/// that, else nothing.
std::string stated_encoding(std::string_view start, const std::string& given);

/// For bytes that are not valid UTF-8. It is UTF-8 all the same if most of what is not ASCII is
/// valid. The guess goes into `findings`, with the `place` of the first invalid byte.
std::string guess_encoding(std::string_view bytes, std::string_view place, Findings& findings);

/// The same for bytes that are said to be in some code page.
std::string guess_code_page(std::string_view bytes, std::string_view place, Findings& findings);

/// Nothing if the bytes are not valid in that encoding. Throws Fault::bad_usage for an unknown one.
std::optional<std::string> to_utf8(std::string_view bytes, const std::string& encoding);

/// The same, but an invalid byte is spelled out as %XE9, so that different ids stay different.
std::string as_utf8(std::string_view bytes, const std::string& encoding = "UTF-8");

/// The bytes from which a reading as ISO-8859-1 has made this text.
std::string latin1_bytes(std::string_view text);

}  // namespace planarflow
