// How a network lies in the plane. Each structure is built when it is first asked for, is shared
// by all threads, and lives as long as any copy of the prepared network.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "planar/crossings.hpp"
#include "planar/drawing.hpp"
#include "planar/embedding.hpp"
#include "planar/prepared_network.hpp"

namespace planar {

/// The embedding of all edges, ordered at each node by their first segments that have a length. It
/// need not be plane. Without coordinates the order is the caller's, or else comes from a planarity
/// test.
const Embedding& rotations(const PreparedNetwork& prepared);

/// `rotations(prepared).rotations()`, for storing. From a drawing it traces no faces.
SharedArray<Dart> rotation_darts(const PreparedNetwork& prepared);

/// The contacts and crossings of the drawing. It takes O((s + c) log s) for s segments whose
/// bounding boxes overlap in c pairs. Throws Fault::not_applicable without coordinates.
const CrossingLists& crossing_lists(const PreparedNetwork& prepared);

/// The graph with a node for each edge that has a contact, and an edge for each contact (Eppstein
/// and Gupta, Crossing Patterns in Nonplanar Road Networks, 2017).
struct CrossingGraph {
  std::size_t nodes = 0;
  std::size_t components = 0;
  std::size_t trees = 0;              ///< Among the components.
  std::size_t largest_component = 0;  ///< In nodes.
  std::size_t degeneracy = 0;         ///< Each subgraph has a node of at most this degree.
};

/// Measured anew at each call. Throws Fault::not_applicable without coordinates.
CrossingGraph crossing_graph(const PreparedNetwork& prepared);

/// A plane subgraph, and the edges that were removed to get it.
struct PlanarPart {
  Embedding embedding;  ///< Plane. It holds all edges but the crossing edges.

  /// The removed edges, ascending. With coordinates, no two other edges are in contact. They are
  /// chosen greedily to be few, and among equals of low capacity; the least number is NP-hard to
  /// find.
  std::vector<Edge> crossing_edges;

  /// False if the search ran out of work, as it does on large non-planar graphs without
  /// coordinates. Far fewer crossing edges may then be enough.
  bool searched_fully = true;
};

/// The network without its crossing edges.
const PlanarPart& planar_part(const PreparedNetwork& prepared);

/// The network with a node at each crossing, which cuts the edges into pieces.
/// Nodes keep their ids, and crossing i is the node `network.node_count() + i`.
struct Planarization {
  Embedding embedding;  ///< Plane.
  Drawing drawing;
  IdVector<Edge, Edge> original;  ///< The edge of each piece, in the same direction.
  /// Where each edge's pieces start, and then their total number.
  std::vector<std::uint32_t> first_piece;

  /// The edge's pieces, from its tail to its head.
  IdRange<Edge> pieces(Edge edge) const {
    return {Edge{first_piece[index_of(edge)]}, Edge{first_piece[index_of(edge) + 1]}};
  }
  Dart original_dart(Dart piece) const {
    const Edge edge = original[edge_of(piece)];
    return is_forward(piece) ? forward_dart(edge) : backward_dart(edge);
  }
};

/// The network with a node at each crossing. Throws Fault::not_applicable for a network that has
/// neither coordinates nor a plane embedding.
const Planarization& planarization(const PreparedNetwork& prepared);

/// A network whose rotations are known: every dart once, as for `Embedding`. With a drawing they
/// must be that drawing's, as saved from `rotations` and `crossing_lists`.
/// Throws Fault::bad_input, here or at first use, if they do not fit the network or the drawing.
PreparedNetwork with_embedding(Network network, SharedArray<Dart> rotations, Drawing drawing = {},
                               std::optional<CrossingLists> crossings = std::nullopt);

/// What `rotations` and `crossing_lists` gave for a drawing, kept somewhere else.
struct StoredEmbedding {
  std::string origin;  ///< For messages.
  std::function<SharedArray<Dart>()> rotations;
  std::function<std::optional<CrossingLists>()> crossings;  ///< Nothing if they were not stored.
};

/// A network whose rotations and crossings are stored. Each is fetched at its first use, which
/// throws Fault::bad_input if it does not fit the drawing.
PreparedNetwork with_stored_embedding(Network network, Drawing drawing, StoredEmbedding stored);

}  // namespace planar
