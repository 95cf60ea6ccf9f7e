#include <any>
#include <deque>

#include <tbb/parallel_invoke.h>
#include <zlib.h>

#include "pfn/on_all_cores.hpp"
#include "pfn/packed_blocks.hpp"
#include "pfn/pfn.hpp"
#include "pfn/pfn_file.hpp"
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

struct SectionChecksums {
  std::uint32_t whole = 0;
  std::vector<std::uint32_t> of_blocks;
};

/// That of the whole follows from those of the blocks, so the bytes are read once.
SectionChecksums checksums_of(std::string_view bytes, std::size_t block_bytes) {
  const auto block = [&](std::size_t i) { return bytes.substr(i * block_bytes, block_bytes); };
  SectionChecksums sums{0, std::vector<std::uint32_t>((bytes.size() - 1) / block_bytes + 1)};
  on_all_cores(sums.of_blocks.size(),
               [&](std::size_t i) { sums.of_blocks[i] = checksum_of(block(i)); });
  for (std::size_t i = 0; i < sums.of_blocks.size(); ++i)
    sums.whole =
        crc32_combine(sums.whole, sums.of_blocks[i], static_cast<z_off_t>(block(i).size()));
  return sums;
}

/// Collects the sections, since the directory comes before them. Arrays are not copied.
class SectionWriter {
 public:
  template <class Value, class Check>
  void array(const std::string& name, const planar::SharedArray<Value>& values,
             PfnSection::Need need, const Check& /*check*/) {
    if (values.empty()) return;
    const std::string_view bytes = bytes_of(values.span().data(), values.size());
    auto [whole, of_blocks] = checksums_of(bytes, block_bytes_of<Value>);
    block_checksums_.push_back({name, block_bytes_of<Value>, std::move(of_blocks)});
    if (may_pack && add_packed(name, bytes, block_bytes_of<Value>)) return;
    add(name, bytes, whole, need);
    arrays_.emplace_back(values);
  }

  template <class Transfer>
  void record(const std::string& name, Transfer transfer, PfnSection::Need need) {
    transfer(records_.emplace_back());
    add(name, records_.back().bytes, checksum_of(records_.back().bytes), need);
  }

  void write_to(const Sink& write) {
    if (!packings_.empty()) transfer_packings(*this, packings_);
    transfer_block_checksums(*this, block_checksums_);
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

  bool may_pack = false;  ///< For the arrays that are added next.

 private:
  /// A reader that cannot unpack it must refuse the file, so it is essential.
  bool add_packed(const std::string& name, std::string_view bytes, std::size_t block_bytes) {
    std::optional<PackedBlocks> packed = packed_if_it_pays(bytes, block_bytes);
    if (!packed) return false;
    const std::string& stored = records_.emplace_back(RecordWriter{std::move(packed->bytes)}).bytes;
    add(name + std::string(packed_suffix), stored, checksum_of(stored),
        PfnSection::Need::essential);
    packings_.push_back({name, bytes.size(), std::move(packed->ends)});
    return true;
  }

  void add(const std::string& name, std::string_view bytes, std::uint32_t checksum,
           PfnSection::Need need) {
    directory_.push_back({.bytes = bytes.size(), .checksum = checksum, .need = need});
    name.copy(directory_.back().name.data(), directory_.back().name.size());
    contents_.push_back(bytes);
  }

  std::vector<PfnSection> directory_;
  std::vector<std::string_view> contents_;
  std::deque<RecordWriter> records_;
  std::vector<BlockChecksums> block_checksums_;
  std::vector<Packing> packings_;
  std::vector<std::any> arrays_;  ///< They own the contents.
};

/// Most questions need no crossings, so a file can do without them.
planar::CrossingLists crossings_if_few_enough(const planar::PreparedNetwork& prepared) {
  try {
    return crossing_lists(prepared);
  } catch (const Error& error) {
    if (error.fault() != Fault::too_large) throw;
    return {};
  }
}

std::vector<Node> junctions_of_turns(const Dataset& dataset) {
  std::vector<Node> junctions;
  for (const planar::Turn turn : dataset.turns.forbidden())
    junctions.push_back(dataset.network().head(turn.from));
  return junctions;
}

}  // namespace

void write_pfn(const Dataset& dataset, const Sink& write) {
  write_pfn(dataset, write, least_edges_for_packing);
}

void write_pfn(const Dataset& dataset, const Sink& write, std::size_t least_packed_edges) {
  const planar::Network& network = dataset.network();
  const planar::Drawing& drawing = dataset.drawing();
  Dataset fields = dataset;
  PfnParts parts{.node_count = network.node_count(),
                 .heads = network.heads(),
                 .capacities = network.capacities(),
                 .capacity_sums = block_sums(network.capacities().span()),
                 .adjacency = network.adjacency(),
                 .drawing = drawing.parts(),
                 .forbidden_turns = {dataset.turns.forbidden(), nullptr},
                 .junctions_of_turns = junctions_of_turns(dataset),
                 .findings = dataset.findings.all(),
                 .time_findings = dataset.time_findings.all(),
                 .distinct_nodes = dataset.distinct_node_count()};
  if (dataset.left_out_links) parts.left_out_links = dataset.left_out_links();
  const bool stores_kernel =
      network.edge_count() >= least_edges_for_a_stored_kernel && dataset.turns.empty();
  planar::SharedArray<Dart> rotations;
  planar::CrossingLists crossings;
  // Each job has serial steps, during which the other one can use the idle cores.
  tbb::parallel_invoke(
      [&] { parts.kernel = stores_kernel ? kernel(dataset.prepared) : planar::Kernel(); },
      [&] {
        if (drawing.empty()) return;
        parts.node_index = node_index(dataset.prepared).parts();
        if (network.edge_count() > most_edges_for_a_stored_embedding) return;
        rotations = rotation_darts(dataset.prepared);
        crossings = crossings_if_few_enough(dataset.prepared);
      });
  SectionWriter sections;
  sections.may_pack = network.edge_count() >= least_packed_edges;
  transfer_network(sections, fields, parts);
  sections.may_pack = false;
  if (stores_kernel) transfer_kernel(sections, parts);
  transfer_place_section(sections, fields.places);
  transfer_waters(sections, fields.waters);
  transfer_rotations(sections, rotations);
  transfer_crossings(sections, crossings);
  sections.write_to(write);
}

}  // namespace planarflow
