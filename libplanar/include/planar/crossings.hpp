// Where the lines of a drawing meet.
//
// Two views are given. *Contacts* are facts about the coordinates as they are. *Crossings* belong
// to the drawing with every node and bend moved by an infinitesimal, after which only two lines
// pass through any point and no line through a node. In both:
//
// - Edges with the same ends and the same line, in either direction, run side by side.
// - Repeated points of a line are dropped, and a loop with fewer than two bends is a point.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "planar/drawing.hpp"
#include "planar/ids.hpp"
#include "planar/shared_array.hpp"

namespace planar {

/// More than this many contacts or crossings are refused with Fault::too_large.
inline constexpr std::size_t max_crossings = 20'000'000;

/// Two edges that meet anywhere but at a node that they share.
struct Contact {
  enum class Kind : std::uint64_t {
    cross,  ///< Two of their segments pass through each other.
    touch   ///< They meet only at bends or ends, or run along each other.
  };

  Edge first{};  ///< The lower id.
  Edge second{};
  Kind kind = Kind::cross;
  Point position;  ///< One common point, rounded.
};

/// An index into `CrossingLists::crossings`.
enum class CrossingId : std::uint32_t {};

/// A point at which two darts pass through each other.
struct Crossing {
  /// The second passes from the right of the first to its left. Both may be of one edge.
  std::array<Dart, 2> darts{};
  Point position;  ///< Rounded. No order or rotation depends on it.
};

/// An edge's way through a crossing.
struct Passage {
  CrossingId crossing{};
  std::uint32_t role = 0;     ///< Which of the crossing's darts it is.
  std::uint32_t segment = 0;  ///< How many of the edge's segments lie before it.
};

/// All contacts and crossings of a drawing, and the order of the crossings along each edge.
struct CrossingLists {
  SharedArray<Contact> contacts;  ///< Each pair once, ascending.
  SharedArray<Crossing> crossings;
  /// Where each edge's passages start, and then their total number.
  SharedArray<std::uint32_t> first_passage;
  SharedArray<Passage> passages;

  const Crossing& operator[](CrossingId id) const { return crossings[index_of(id)]; }

  /// The edge's passages, in order from its tail to its head.
  std::span<const Passage> along(Edge edge) const {
    return passages.slice(first_passage[index_of(edge)], first_passage[index_of(edge) + 1]);
  }
};

}  // namespace planar
