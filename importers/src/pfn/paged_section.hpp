#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "pfn/pfn_file.hpp"
#include "planar/pager.hpp"

namespace planarflow {

/// A section that is copied into memory block by block. Memory is reserved for all of it, and costs
/// nothing until it is written. Nobody sees a block before it has passed its checksum and its
/// check, and one that fails is read again the next time.
class PagedSection final : public planar::Pager {
 public:
  /// Gets the offset of a block in the section, and its bytes.
  using Check = std::function<bool(std::size_t, std::string_view)>;

  /// Throws UnsoundPfn unless there is a checksum for each block. `packing` is null for a plain
  /// section.
  PagedSection(std::shared_ptr<const PfnFile> file, const PfnSection& section,
               const BlockChecksums& blocks, const Packing* packing);

  std::string_view bytes() const { return {memory_.get(), size_}; }

  /// Before any block is asked for.
  void set_check(Check check) { check_ = std::move(check); }

  [[noreturn]] void reject() const override;

 private:
  void fetch(std::size_t first, std::size_t last) const override;
  void fetch_in_stretch(std::size_t first, std::size_t last) const;
  void read_blocks(std::size_t first, std::size_t last) const;
  std::span<char> memory_of(std::size_t first, std::size_t last) const;
  void unpack(std::size_t block) const;

  std::shared_ptr<const PfnFile> file_;
  PfnSection section_;
  std::size_t size_;                                // Unpacked.
  planar::SharedArray<std::uint64_t> packed_ends_;  // Empty for a plain section.
  std::size_t block_bytes_;
  planar::SharedArray<std::uint32_t> checksums_;
  Check check_;
  std::shared_ptr<char> memory_;
  mutable std::vector<std::mutex> stretch_locks_;
  mutable std::atomic<std::size_t> fetches_ = 0;
};

}  // namespace planarflow
