#include "osm/node_table.hpp"

#include <algorithm>
#include <array>

#include <boost/sort/spreadsort/integer_sort.hpp>
#include <tbb/parallel_invoke.h>
#include <tbb/task_arena.h>

#include "parallel.hpp"

namespace planarflow {
namespace {

using planar::Chunk;
using planar::LargeArray;

/// The radix sort subtracts one id's bits from another's. So they are made unsigned, in their
/// order.
constexpr auto bits_above = [](OsmId id, unsigned shift) {
  return (static_cast<std::uint64_t>(id) ^ (std::uint64_t{1} << 63U)) >> shift;
};

/// Each of so many threads sorts a share by radix, and then they merge their shares in pairs.
LargeArray<OsmId> ascending_without_repeats(std::span<const OsmId> ids, std::size_t threads) {
  LargeArray<OsmId> result;
  if (threads == 1 || ids.size() <= Chunk::full_size) {
    planar::extend(result, ids);
    boost::sort::spreadsort::integer_sort(result.begin(), result.end(), bits_above);
    result.erase(std::unique(result.begin(), result.end()), result.end());
    return result;
  }
  const std::size_t split = ids.size() / threads * (threads / 2);
  LargeArray<OsmId> low;
  LargeArray<OsmId> high;
  tbb::parallel_invoke(
      [&] { low = ascending_without_repeats(ids.first(split), threads / 2); },
      [&] { high = ascending_without_repeats(ids.subspan(split), threads - threads / 2); });
  result.resize(low.size() + high.size());
  result.erase(std::ranges::set_union(low, high, result.begin()).out, result.end());
  return result;
}

}  // namespace

NodeTable::NodeTable(std::span<const OsmId> ids)
    : ids_(ascending_without_repeats(ids, tbb::this_task_arena::max_concurrency())),
      locations_(planar::large_array_of(size(), osmium::Location())) {
  if (!ids_.empty()) index_buckets();
}

void NodeTable::index_buckets() {
  constexpr std::size_t rows_per_bucket = 4;
  while (bucket_of(ids_.back()) > size() / rows_per_bucket + 1) ++shift_;
  first_in_bucket_.resize(bucket_of(ids_.back()) + 2);
  first_in_bucket_.back() = size();
  // A row starts the buckets after that of the row before it, up to its own.
  planar::for_each_chunk(size(), [&](Chunk chunk) {
    std::size_t bucket = chunk.first == 0 ? 0 : bucket_of(ids_[chunk.first - 1]) + 1;
    for (std::size_t row = chunk.first; row < chunk.last; ++row) {
      while (bucket <= bucket_of(ids_[row])) first_in_bucket_[bucket++] = row;
    }
  });
}

/// A binary search within an id's bucket. The row is one from `low` to `low + count`.
struct NodeTable::Search {
  static Search start(const NodeTable& table, OsmId id) {
    const std::size_t* first = &table.first_in_bucket_[table.bucket_of(id)];
    return {id, first[0], first[1] - first[0]};
  }

  /// Without a branch, which would be mispredicted every other time. At the end it changes nothing.
  void halve(const NodeTable& table) {
    const std::size_t is_beyond = table.ids_[low + count / 2] < id ? 1 : 0;
    low += is_beyond * (count - count / 2);
    count /= 2;
  }

  OsmId id;
  std::size_t low;
  std::size_t count;
};

std::size_t NodeTable::row(OsmId id) const {
  Search search = Search::start(*this, id);
  while (search.count > 0) search.halve(*this);
  return search.low;
}

std::optional<std::size_t> NodeTable::find(OsmId id, Cursor& cursor) const {
  if (ids_.empty() || id < ids_.front() || id > ids_.back()) return std::nullopt;
  std::size_t& next = cursor.row;
  if (ids_[next] < id) ++next;
  if (ids_[next] < id || (next > 0 && ids_[next - 1] >= id)) next = row(id);
  return ids_[next] == id ? std::optional(next) : std::nullopt;
}

// Each step of a search waits for memory, so several searches take their steps together.
void NodeTable::turn_into_rows(std::span<OsmId> ids) const {
  planar::for_each_chunk(ids.size(), [&](Chunk chunk) {
    std::array<Search, 8> together{};
    for (std::size_t first = chunk.first; first < chunk.last; first += together.size()) {
      const auto searches =
          std::span(together).first(std::min(together.size(), chunk.last - first));
      for (std::size_t i = 0; i < searches.size(); ++i)
        searches[i] = Search::start(*this, ids[first + i]);
      for (std::size_t longest = std::ranges::max(searches, {}, &Search::count).count; longest > 0;
           longest /= 2) {
        for (Search& search : searches) search.halve(*this);
      }
      for (std::size_t i = 0; i < searches.size(); ++i)
        ids[first + i] = static_cast<OsmId>(searches[i].low);
    }
  });
}

}  // namespace planarflow
