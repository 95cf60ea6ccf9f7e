// Which builder makes each structure, and its place in the network's cache.
#include "planar/planarity.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "embedding/builders.hpp"
#include "network/shared_cache.hpp"
#include "planar/error.hpp"

namespace planar {
namespace {

/// The embedding that the caller has given. Its functions are empty if there is none.
const StoredEmbedding& given(const PreparedNetwork& prepared) {
  return SharedCache::get<StoredEmbedding>(prepared, [] { return StoredEmbedding{}; });
}

[[noreturn]] void reject(const StoredEmbedding& stored, const std::string& complaint) {
  if (stored.origin.empty()) throw Error(Fault::bad_input, complaint);
  throw Error(Fault::bad_input, fmt::format("{}: is damaged: {}. Make it anew from its source",
                                            stored.origin, complaint));
}

Embedding checked_rotations(const PreparedNetwork& prepared, const StoredEmbedding& stored) {
  const SharedArray<Dart> darts = stored.rotations();
  try {
    if (darts.size() != prepared.network().dart_count())
      throw Error(Fault::bad_input, "the rotations do not list each dart once");
    Embedding embedding(prepared.network(), darts.span());
    if (!prepared.drawing().empty()) require_drawn_order(prepared, embedding);
    return embedding;
  } catch (const Error& error) {
    reject(stored, error.what());
  }
}

bool fits(const CrossingLists& lists, const Network& network) {
  const auto is_edge = [&](Edge edge) { return index_of(edge) < network.edge_count(); };
  const auto contact_fits = [&](const Contact& contact) {
    return is_edge(contact.first) && is_edge(contact.second);
  };
  const auto crossing_fits = [&](const Crossing& crossing) {
    return is_edge(edge_of(crossing.darts[0])) && is_edge(edge_of(crossing.darts[1]));
  };
  const auto passage_fits = [&](const Passage& passage) {
    return index_of(passage.crossing) < lists.crossings.size() && passage.role < 2;
  };
  return lists.first_passage.size() == network.edge_count() + 1 &&
         std::ranges::is_sorted(lists.first_passage) &&
         lists.first_passage.span().back() == lists.passages.size() &&
         std::ranges::all_of(lists.contacts, contact_fits) &&
         std::ranges::all_of(lists.crossings, crossing_fits) &&
         std::ranges::all_of(lists.passages, passage_fits);
}

PlanarPart without(const Network& network, const Embedding& all, std::vector<Edge> crossing_edges) {
  IdVector<Edge, bool> is_crossing(network.edge_count());
  for (const Edge edge : crossing_edges) is_crossing[edge] = true;
  std::vector<Dart> kept;
  kept.reserve(network.dart_count());
  for (const Dart dart : all.rotations()) {
    if (!is_crossing[edge_of(dart)]) kept.push_back(dart);
  }
  return {Embedding(network, kept), std::move(crossing_edges)};
}

const BundledDrawing& strands_of(const PreparedNetwork& prepared) {
  return SharedCache::get<BundledDrawing>(prepared);
}

}  // namespace

bool has_own_rotations(const PreparedNetwork& prepared) {
  return !prepared.drawing().empty() || given(prepared).rotations;
}

bool has_own_plane_rotations(const PreparedNetwork& prepared) {
  return has_own_rotations(prepared) &&
         !finds_self_crossing_face(prepared.network(), prepared.drawing()) &&
         is_plane(rotations(prepared));
}

const Embedding& rotations(const PreparedNetwork& prepared) {
  return SharedCache::get<Embedding>(prepared, [&] {
    const Network& network = prepared.network();
    if (given(prepared).rotations) return checked_rotations(prepared, given(prepared));
    if (!prepared.drawing().empty()) {
      return Embedding(network, drawn_rotations(network, strands_of(prepared)).span());
    }
    const PlanarPart& part = planar_part(prepared);
    std::vector<Dart> all(part.embedding.rotations().begin(), part.embedding.rotations().end());
    for (const Edge edge : part.crossing_edges) {
      all.insert(all.end(), {forward_dart(edge), backward_dart(edge)});
    }
    return Embedding(network, all);
  });
}

SharedArray<Dart> rotation_darts(const PreparedNetwork& prepared) {
  if (!given(prepared).rotations && !prepared.drawing().empty())
    return drawn_rotations(prepared.network(), strands_of(prepared));
  const std::span<const Dart> darts = rotations(prepared).rotations();
  return std::vector(darts.begin(), darts.end());
}

const CrossingLists& crossing_lists(const PreparedNetwork& prepared) {
  if (prepared.drawing().empty()) {
    throw Error(Fault::not_applicable,
                "crossings need coordinates, and the network has none. Give each node a position");
  }
  return SharedCache::get<CrossingLists>(prepared, [&] {
    const StoredEmbedding& stored = given(prepared);
    const std::optional<CrossingLists> known = stored.crossings ? stored.crossings() : std::nullopt;
    if (known && !fits(*known, prepared.network()))
      reject(stored, "the crossings do not fit the network");
    return known ? *known : find_crossings(prepared, strands_of(prepared));
  });
}

const PlanarPart& planar_part(const PreparedNetwork& prepared) {
  return SharedCache::get<PlanarPart>(prepared, [&] {
    const Network& network = prepared.network();
    if (!has_own_rotations(prepared)) return find_planar_subgraph(network);
    const Embedding& all = rotations(prepared);
    if (prepared.drawing().empty()) return without(network, all, cover_handles(all));
    return without(network, all,
                   cover_crossings(network, strands_of(prepared), crossing_lists(prepared)));
  });
}

const Planarization& planarization(const PreparedNetwork& prepared) {
  return SharedCache::get<Planarization>(prepared, [&] {
    if (prepared.drawing().empty() && planar_part(prepared).crossing_edges.empty()) {
      const std::vector<std::uint32_t> no_passages(prepared.network().edge_count() + 1);
      return planarize(prepared, rotations(prepared), {.first_passage = no_passages});
    }
    return planarize(prepared, rotations(prepared), crossing_lists(prepared));
  });
}

PreparedNetwork with_embedding(Network network, SharedArray<Dart> rotations, Drawing drawing,
                               std::optional<CrossingLists> crossings) {
  if (rotations.size() != network.dart_count() || (crossings && !fits(*crossings, network))) {
    throw Error(Fault::bad_input,
                "the embedding does not fit the network. List each of its darts once");
  }
  return with_stored_embedding(std::move(network), std::move(drawing),
                               {"", [darts = std::move(rotations)] { return darts; },
                                [lists = std::move(crossings)] { return lists; }});
}

PreparedNetwork with_stored_embedding(Network network, Drawing drawing, StoredEmbedding stored) {
  PreparedNetwork prepared(std::move(network), std::move(drawing));
  SharedCache::get<StoredEmbedding>(prepared, [&] { return std::move(stored); });
  return prepared;
}

}  // namespace planar
