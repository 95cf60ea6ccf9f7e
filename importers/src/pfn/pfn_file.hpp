// Reading the bytes of a .pfn file.
//
// They are copied, not mapped: a mapping ends in a signal if another program cuts the file short,
// and changes under the solver if that writes to it. A copy that has passed its checksum stays
// right.
#pragma once

#include <cmath>
#include <memory>
#include <span>
#include <string>

#include "pfn/pfn_layout.hpp"

namespace planarflow {

struct PfnBytes {
  std::string_view bytes;  ///< Aligned for any array.
  std::shared_ptr<const void> owner;
};

template <class Value>
std::span<const Value> items_in(std::string_view bytes) {
  return {reinterpret_cast<const Value*>(bytes.data()), bytes.size() / sizeof(Value)};
}

/// The CRC-32 of the bytes, or of those that had the checksum `before` followed by these.
std::uint32_t checksum_of(std::string_view bytes, std::uint32_t before = 0);

/// An open file whose header is valid. Any number of threads may read from it.
class PfnFile {
 public:
  PfnFile(const std::string& path, std::string name);
  PfnFile(const PfnFile&) = delete;
  PfnFile& operator=(const PfnFile&) = delete;

  const std::string& name() const { return name_; }
  const PfnHeader& header() const { return header_; }

  /// Fails unless the file still has these bytes, and they have the checksum if one is given.
  PfnBytes read(std::uint64_t offset, std::uint64_t count, std::optional<std::uint32_t> checksum,
                std::string_view what) const;

  /// Fails unless the section has its checksum. It keeps none of it.
  void check(const PfnSection& section) const;

  /// The steps of `read`, for those who have their own memory and checksums.
  void require_within(std::uint64_t offset, std::uint64_t count, std::string_view what) const;
  void fill(std::uint64_t offset, std::span<char> target) const;
  [[noreturn]] void reject_checksum(std::string_view what) const;

 private:
  struct Descriptor {
    ~Descriptor();
    int number = -1;
  };

  std::size_t copy(std::uint64_t offset, std::span<char> target) const;

  std::string name_;
  Descriptor descriptor_;
  std::string held_;  // A stream, or a file in an archive.
  std::uint64_t size_ = 0;
  PfnHeader header_;
};

/// Thrown where the checksums hold and the contents do not. The reader adds the file's name.
struct UnsoundPfn {};

inline void require_sound(bool condition) {
  if (!condition) throw UnsoundPfn();
}

/// The archive that reads a record. Its arrays may view the bytes.
class RecordReader {
 public:
  explicit RecordReader(PfnBytes record) : rest_(record.bytes), owner_(std::move(record.owner)) {}

  template <class Number>
  void number(Number& value) {
    value = static_cast<Number>(take<std::int64_t>(1).front());
  }

  void real(double& value) {
    value = take<double>(1).front();
    require_sound(std::isfinite(value));
  }

  template <class Value>
  void array(planar::SharedArray<Value>& values) {
    values = {take<Value>(count()), owner_};
  }

  template <class Container>
  void array(Container& values) {
    const auto stored = take<typename Container::value_type>(count());
    values.assign(stored.begin(), stored.end());
  }

  template <class Item, class Each>
  void list(std::vector<Item>& items, Each each) {
    for (std::size_t left = count(); left > 0; --left) each(items.emplace_back());
  }

  bool at_end() const { return rest_.empty(); }

 private:
  std::size_t count() { return take<std::uint64_t>(1).front(); }

  template <class Value>
  std::span<const Value> take(std::size_t count) {
    require_sound(count <= rest_.size() / sizeof(Value));
    const std::span values(reinterpret_cast<const Value*>(rest_.data()), count);
    const std::size_t padded = values.size_bytes() + -values.size_bytes() % pfn_alignment;
    require_sound(padded <= rest_.size());
    rest_.remove_prefix(padded);
    return values;
  }

  std::string_view rest_;
  std::shared_ptr<const void> owner_;
};

}  // namespace planarflow
