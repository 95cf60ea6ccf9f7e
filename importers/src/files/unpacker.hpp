#pragma once

#include <memory>
#include <optional>
#include <string>

#include "files/file_bytes.hpp"

namespace planarflow {

/// Unpacks a file piece by piece. It may hold several streams in a row, as parallel packers write.
///
/// It calls zlib, libbz2 and liblzma, because the libraries that wrap all three read less well.
/// libarchive 3.6 does not check gzip's checksum: of 100 tables with one flipped bit it gave wrong
/// text for 90, without an error. It also drops a second stream whose start is damaged.
/// Boost.Iostreams refuses gzip and bzip2 files that are padded with zeros, which are valid input.
class Unpacker {
 public:
  enum class Packing { gzip, bzip2, xz };
  class Decoder;

  static std::optional<Packing> packing_of(std::string_view start);

  Unpacker(Packing packing, std::string name);
  ~Unpacker();

  /// Returns whether `take` wants more.
  bool feed(std::string_view packed, const TakeBytes& take);
  /// Fails in the middle of a stream.
  void finish() const;

 private:
  Packing packing_;
  std::string name_;
  std::unique_ptr<Decoder> decoder_;  ///< Null between streams.
  std::string buffer_;
};

}  // namespace planarflow
