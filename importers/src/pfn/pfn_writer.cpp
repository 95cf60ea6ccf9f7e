#include <deque>

#include <libdeflate.h>

#include "pfn/pfn.hpp"
#include "pfn/pfn_layout.hpp"
#include "planar/planarity.hpp"

namespace planarflow {
namespace {

using Sink = std::function<void(std::string_view)>;

template <class Value>
std::string_view bytes_of(const Value* first, std::size_t count = 1) {
  return {reinterpret_cast<const char*>(first), count * sizeof(Value)};
}

std::string padding_after(std::string_view bytes) {
  return std::string(-bytes.size() % pfn_alignment, '\0');
}

/// The archive that writes a record.
struct RecordWriter {
  template <class Number>
  void number(Number value) {
    const auto wide = static_cast<std::int64_t>(value);
    bytes += bytes_of(&wide);
  }

  void real(double value) { bytes += bytes_of(&value); }

  template <class Array>
  void array(const Array& values) {
    number(values.size());
    if (values.empty()) return;
    bytes += bytes_of(&*values.begin(), values.size());
    bytes += padding_after(bytes);
  }

  template <class Item, class Each>
  void list(std::vector<Item>& items, Each each) {
    number(items.size());
    for (Item& item : items) each(item);
  }

  std::string bytes;
};

/// Collects the sections, since the directory comes before them. Arrays are not copied.
class SectionWriter {
 public:
  template <class Value>
  void array(const std::string& name, const planar::SharedArray<Value>& values,
             PfnSection::Need need) {
    if (!values.empty()) add(name, bytes_of(values.span().data(), values.size()), need);
  }

  template <class Transfer>
  void record(const std::string& name, Transfer transfer, PfnSection::Need need) {
    transfer(records_.emplace_back());
    add(name, records_.back().bytes, need);
  }

  void write_to(const Sink& write) {
    const std::uint64_t count = directory_.size();
    std::uint64_t end = sizeof(PfnHeader) + sizeof count + count * sizeof(PfnSection);
    for (std::size_t i = 0; i < count; ++i)
      directory_[i].offset =
          std::exchange(end, end + contents_[i].size() + padding_after(contents_[i]).size());
    const std::string directory =
        std::string(bytes_of(&count)).append(bytes_of(directory_.data(), count));
    PfnHeader header{.version = pfn_version,
                     .checksum = checksum_of(directory),
                     .body_bytes = end - sizeof header};
    std::ranges::copy(pfn_magic, header.magic.begin());
    write(bytes_of(&header));
    write(directory);
    for (const std::string_view bytes : contents_) {
      write(bytes);
      write(padding_after(bytes));
    }
  }

 private:
  static std::uint32_t checksum_of(std::string_view bytes) {
    return libdeflate_crc32(0, bytes.data(), bytes.size());
  }

  void add(const std::string& name, std::string_view bytes, PfnSection::Need need) {
    directory_.push_back({.bytes = bytes.size(), .checksum = checksum_of(bytes), .need = need});
    name.copy(directory_.back().name.data(), directory_.back().name.size());
    contents_.push_back(bytes);
  }

  std::vector<PfnSection> directory_;
  std::vector<std::string_view> contents_;
  std::deque<RecordWriter> records_;
};

void add_embedding(SectionWriter& sections, const planar::PreparedNetwork& prepared) {
  planar::SharedArray<Dart> darts(rotations(prepared).rotations(), nullptr);
  transfer_rotations(sections, darts);
  try {
    planar::CrossingLists lists = crossing_lists(prepared);
    transfer_crossings(sections, lists);
  } catch (const Error& error) {
    if (error.fault() != Fault::too_large) throw;  // Most questions need no crossings.
  }
}

}  // namespace

void write_pfn(const Dataset& dataset, const Sink& write) {
  const planar::Network& network = dataset.network();
  const planar::Drawing& drawing = dataset.drawing();
  Dataset fields = dataset;
  PfnParts parts{network.node_count(),
                 network.heads(),
                 network.capacities(),
                 {drawing.positions(), nullptr},
                 {drawing.bend_offsets(), nullptr},
                 {drawing.all_bends(), nullptr},
                 {dataset.turns.forbidden(), nullptr},
                 dataset.findings.all()};
  SectionWriter sections;
  transfer_network(sections, fields, parts);
  transfer_place_section(sections, fields.places);
  if (!drawing.empty()) add_embedding(sections, dataset.prepared);
  sections.write_to(write);
}

}  // namespace planarflow
