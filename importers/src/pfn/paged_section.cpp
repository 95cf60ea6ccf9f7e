#include "pfn/paged_section.hpp"

#include <algorithm>
#include <utility>

#include "large_array.hpp"
#include "pfn/on_all_cores.hpp"
#include "pfn/packed_blocks.hpp"
#include "pfn/pfn_memory.hpp"

namespace planarflow {
namespace {

/// The blocks of a stretch share a lock, and are one task of a large read.
constexpr std::size_t stretch_blocks = 128;
/// This many blocks are read at once, and checked while they are in the cache.
constexpr std::size_t blocks_of_a_read = 16;
/// A query that has asked for one block in so many of a large section will want most of it.
/// The rest is then read in one go, which is several times as fast.
constexpr std::size_t share_before_all = 4;
constexpr std::size_t least_fetches_before_all = 512;

}  // namespace

PagedSection::PagedSection(std::shared_ptr<const PfnFile> file, const PfnSection& section,
                           const BlockChecksums& blocks, const Packing* packing)
    : Pager(blocks.of_blocks.size()),
      file_(std::move(file)),
      section_(section),
      size_(packing != nullptr ? packing->unpacked_bytes : section.bytes),
      block_bytes_(blocks.block_bytes),
      checksums_(blocks.of_blocks),
      stretch_locks_(block_count() / stretch_blocks + 1) {
  file_->require_within(section.offset, section.bytes, section.label());
  require_sound(block_count() == size_ / block_bytes_ + (size_ % block_bytes_ > 0 ? 1 : 0));
  if (packing != nullptr) {
    packed_ends_ = packing->ends;
    require_sound(packed_ends_.size() == block_count() && block_count() > 0 &&
                  std::ranges::is_sorted(packed_ends_) &&
                  packed_ends_.span().back() == section.bytes);
  }
  memory_ = reserve_memory(size_);
}

void PagedSection::reject() const {
  fail("{}: is damaged: {} does not fit the others. Make it anew with `planarflow convert`",
       file_->name(), section_.label());
}

void PagedSection::fetch(std::size_t first, std::size_t last) const {
  while (first < last && has(first)) ++first;
  if (first == last) return;
  if (++fetches_ == std::max(least_fetches_before_all, block_count() / share_before_all)) {
    first = 0;
    last = block_count();
  }
  if (last - first >= stretch_blocks) {
    const std::string_view wanted =
        bytes().substr(first * block_bytes_, (last - first) * block_bytes_);
    planar::prefer_huge_pages(memory_.get() + first * block_bytes_, wanted.size());
  }
  const std::size_t first_stretch = first / stretch_blocks;
  on_all_cores((last - 1) / stretch_blocks + 1 - first_stretch, [&](std::size_t i) {
    const std::size_t start = (first_stretch + i) * stretch_blocks;
    fetch_in_stretch(std::max(first, start), std::min(last, start + stretch_blocks));
  });
}

void PagedSection::fetch_in_stretch(std::size_t first, std::size_t last) const {
  const std::scoped_lock lock(stretch_locks_[first / stretch_blocks]);
  while (first < last) {
    std::size_t end = first;
    while (end < std::min(last, first + blocks_of_a_read) && !has(end)) ++end;
    if (end > first) read_blocks(first, end);
    first = std::max(end, first + 1);
  }
}

std::span<char> PagedSection::memory_of(std::size_t first, std::size_t last) const {
  return {memory_.get() + first * block_bytes_,
          memory_.get() + std::min(last * block_bytes_, size_)};
}

void PagedSection::unpack(std::size_t block) const {
  const std::uint64_t start = block == 0 ? 0 : packed_ends_[block - 1];
  if (packed_ends_[block] - start > 2 * block_bytes_) reject();
  std::string packed(packed_ends_[block] - start, '\0');
  file_->fill(section_.offset + start, packed);
  if (!unpack_block(packed, memory_of(block, block + 1))) file_->reject_checksum(section_.label());
}

void PagedSection::read_blocks(std::size_t first, std::size_t last) const {
  if (packed_ends_.empty())
    file_->fill(section_.offset + first * block_bytes_, memory_of(first, last));
  for (std::size_t block = first; block < last; ++block) {
    if (!packed_ends_.empty()) unpack(block);
    const std::string_view contents = bytes().substr(block * block_bytes_, block_bytes_);
    if (checksum_of(contents) != checksums_[block]) file_->reject_checksum(section_.label());
    if (check_ && !check_(block * block_bytes_, contents)) reject();
    announce(block);
  }
}

}  // namespace planarflow
