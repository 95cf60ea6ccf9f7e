#pragma once

#include <fstream>
#include <string>

#include "text/text_file.hpp"

namespace planarflow {

/// The text of a long file, decoded a block of lines at a time, in constant memory.
class TextBlocks {
 public:
  /// False for what has to be held whole: a packed or UTF-16 file, and one that is not on a disk.
  static bool can_read(const std::string& path);

  TextBlocks(const std::string& path, Reading reading);

  /// A block ends at a line end outside double quotes. It is empty at the end of the file.
  std::string next();

  /// The share of the file that is read, if the last block has `bytes_left`.
  double share_read(std::size_t bytes_left) const;

 private:
  std::string path_;
  Reading reading_;
  std::ifstream file_;
  std::size_t size_ = 0;
  std::size_t bytes_read_ = 0;
  TextSoFar so_far_;
};

}  // namespace planarflow
