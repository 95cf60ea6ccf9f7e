#include "pfn/pfn_file.hpp"

#include <cerrno>
#include <system_error>

#include <fcntl.h>
#include <libdeflate.h>
#include <unistd.h>

#include "large_array.hpp"
#include "pfn/pfn.hpp"
#include "pfn/pfn_memory.hpp"
#include "text/text_file.hpp"

namespace planarflow {
namespace {

constexpr std::string_view copy_again = "Copy it again, or make it anew with `planarflow convert`";

/// A piece is summed while it is in the cache.
constexpr std::size_t piece_bytes = std::size_t{1} << 18U;

}  // namespace

std::uint32_t checksum_of(std::string_view bytes, std::uint32_t before) {
  return libdeflate_crc32(before, bytes.data(), bytes.size());
}

PfnFile::Descriptor::~Descriptor() {
  if (number >= 0) close(number);
}

PfnFile::PfnFile(const std::string& path, std::string name)
    : name_(std::move(name)), descriptor_{open(path.c_str(), O_RDONLY | O_CLOEXEC)} {
  if (descriptor_.number < 0) held_ = read_start(path, max_text_bytes);
  size_ = descriptor_.number < 0 ? held_.size()
                                 : std::max<off_t>(0, lseek(descriptor_.number, 0, SEEK_END));
  const std::size_t found = copy(0, {reinterpret_cast<char*>(&header_), sizeof header_});
  if (!pfn_magic.starts_with({header_.magic.data(), std::min(found, pfn_magic.size())}))
    fail("{}: is no prepared network. {}", name_, copy_again);
  if (found < sizeof header_) fail("{}: is cut short. {}", name_, copy_again);
  if (header_.version > pfn_version) {
    fail(
        "{}: has the format version {}, and this planarflow reads up to {}. Use a newer planarflow",
        name_, header_.version, pfn_version);
  }
  if (size_ - sizeof header_ < header_.body_bytes) {
    fail("{}: is cut short, at {} of {} bytes. {}", name_, size_,
         sizeof header_ + header_.body_bytes, copy_again);
  }
  if (header_.version == 0 || size_ - sizeof header_ != header_.body_bytes)
    fail("{}: is damaged: its header does not fit its size. {}", name_, copy_again);
}

/// Returns how much of the target it could fill.
std::size_t PfnFile::copy(std::uint64_t offset, std::span<char> target) const {
  if (descriptor_.number < 0) return held_.copy(target.data(), target.size(), offset);
  std::size_t filled = 0;
  while (filled < target.size()) {
    const ssize_t count = pread(descriptor_.number, target.data() + filled, target.size() - filled,
                                static_cast<off_t>(offset + filled));
    if (count == 0) break;
    if (count < 0 && errno != EINTR)
      fail("{}: cannot be read: {}. {}", name_, std::generic_category().message(errno), copy_again);
    filled += std::max<ssize_t>(count, 0);
  }
  return filled;
}

void PfnFile::require_within(std::uint64_t offset, std::uint64_t count,
                             std::string_view what) const {
  if (offset > size_ || count > size_ - offset)
    fail("{}: is damaged: {} lies beyond its end. {}", name_, what, copy_again);
}

void PfnFile::fill(std::uint64_t offset, std::span<char> target) const {
  if (copy(offset, target) < target.size())
    fail("{}: was cut short while it was in use. {}", name_, copy_again);
}

void PfnFile::reject_checksum(std::string_view what) const {
  fail("{}: is damaged, or was changed while in use: the checksum of {} does not match. {}", name_,
       what, copy_again);
}

PfnBytes PfnFile::read(std::uint64_t offset, std::uint64_t count,
                       std::optional<std::uint32_t> checksum, std::string_view what) const {
  require_within(offset, count, what);
  const std::shared_ptr<char> memory = reserve_memory(count);
  planar::prefer_huge_pages(memory.get(), count);
  std::uint32_t sum = 0;
  for (std::size_t done = 0; done < count; done += piece_bytes) {
    const std::span<char> piece(memory.get() + done, std::min(piece_bytes, count - done));
    fill(offset + done, piece);
    sum = checksum_of({piece.data(), piece.size()}, sum);
  }
  if (checksum && sum != *checksum) reject_checksum(what);
  return {{memory.get(), count}, memory};
}

void PfnFile::check(const PfnSection& section) const {
  require_within(section.offset, section.bytes, section.label());
  std::string piece;
  std::uint32_t sum = 0;
  for (std::size_t done = 0; done < section.bytes; done += piece_bytes) {
    piece.resize(std::min(piece_bytes, section.bytes - done));
    fill(section.offset + done, piece);
    sum = checksum_of(piece, sum);
  }
  if (sum != section.checksum) reject_checksum(section.label());
}

}  // namespace planarflow
