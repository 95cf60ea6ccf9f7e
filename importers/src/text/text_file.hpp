// Files as text.
#pragma once

#include <string>
#include <string_view>

#include "files/file_bytes.hpp"
#include "planarflow/dataset.hpp"

namespace planarflow {

/// What goes with every file that is read: how to read it, and where to note it and its warnings.
struct Reading {
  enum class Role { network, side_file };

  /// For a file that goes with a question about the dataset.
  static Reading beside(const Dataset& dataset, Findings& findings, const InputFiles& files = {}) {
    return {dataset.text_format, files, findings, Role::side_file};
  }

  /// A side file that is valid UTF-8 is read so, whatever encoding the network has.
  std::string encoding_for(std::string_view bytes) const;

  TextFormat format;
  InputFiles files;
  Findings& findings;
  Role role = Role::network;
};

/// UTF-8 with "\n" for every line end, and without a byte-order mark.
///
/// A byte-order mark decides the encoding, else `encoding`. Without either, the encoding of what is
/// not UTF-8 or UTF-16 is a guess, and goes into `findings`.
std::string decode_text(std::string bytes, std::string_view name, const std::string& encoding,
                        Findings& findings);

/// What one block of a file hands on to the next.
struct TextSoFar {
  std::size_t lines = 0;
  std::string guess;  ///< The first guess at the encoding, which holds for the rest.
};

/// The same for a block of whole lines.
std::string decode_text(std::string bytes, std::string_view name, const std::string& encoding,
                        Findings& findings, TextSoFar& so_far);

/// A whole file, unpacked and decoded. `name` stands for `path` in messages.
std::string read_text(const std::string& path, std::string_view name, const Reading& reading);

/// The same for XML, which may declare its encoding. The declaration is left out.
std::string read_xml(const std::string& path, std::string_view name, const Reading& reading);

/// Whether an XML file that starts so needs no decoding.
bool is_plain_utf8_xml(std::string_view start);

/// The start of a file as far as it is ASCII, whatever its encoding, for telling its format.
std::string ascii_preview(std::string_view start);

}  // namespace planarflow
