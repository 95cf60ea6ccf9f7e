#pragma once

#include <memory>
#include <optional>
#include <string>

#include "text/file_bytes.hpp"

namespace planarflow {

/// Unpacks a file piece by piece. It may hold several streams in a row, as parallel packers write.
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
