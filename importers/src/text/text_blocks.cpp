#include "text/text_blocks.hpp"

#include <algorithm>
#include <filesystem>

#include "common/vocabulary.hpp"

namespace planarflow {

bool TextBlocks::can_read(const std::string& path) {
  if (!std::filesystem::is_regular_file(path)) return false;
  const std::string start = read_start(path, 64);
  return !is_packed(start) && start.find('\0') == std::string::npos;
}

TextBlocks::TextBlocks(const std::string& path, Reading reading)
    : path_(path),
      reading_(std::move(reading)),
      file_(path, std::ios::binary),
      size_(std::filesystem::file_size(path)) {}

std::string TextBlocks::next() {
  constexpr std::size_t block_bytes = std::size_t{1} << 18U;
  std::size_t lines = 0;
  std::string block;
  bool in_quotes = false;
  for (std::string line; (in_quotes || block.size() < block_bytes) && std::getline(file_, line);
       ++lines) {
    in_quotes ^= std::ranges::count(line, '"') % 2 == 1;
    block.append(line).push_back('\n');
  }
  if (file_.bad())
    fail("{}: cannot be read to its end. Check the disk, and the free memory", path_);
  bytes_read_ += block.size();
  const std::string encoding = reading_.encoding_for(block);
  std::string text = decode_text(std::move(block), path_, encoding, reading_.findings, so_far_);
  so_far_.lines += lines;
  return text;
}

double TextBlocks::share_read(std::size_t bytes_left) const {
  return static_cast<double>(bytes_read_ - std::min(bytes_read_, bytes_left)) /
         static_cast<double>(std::max<std::size_t>(1, size_));
}

}  // namespace planarflow
