// Typed 32-bit indices, and the containers and ranges that go with them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <vector>

namespace planar {

/// The index of a node, from 0.
enum class Node : std::uint32_t {};
/// The index of an edge, from 0.
enum class Edge : std::uint32_t {};
/// An edge in one direction: dart 2e runs from the tail of edge e to its head, 2e + 1 back.
enum class Dart : std::uint32_t {};

template <class Id>
concept Identifier = std::is_enum_v<Id> && sizeof(Id) == sizeof(std::uint32_t);

/// The id that stands for no node, no edge, and so on.
template <Identifier Id>
inline constexpr Id none{UINT32_MAX};

template <Identifier Id>
constexpr std::uint32_t index_of(Id id) {
  return static_cast<std::uint32_t>(id);
}

template <Identifier Id>
constexpr Id id_at(std::size_t index) {
  return Id{static_cast<std::uint32_t>(index)};
}

constexpr Dart forward_dart(Edge edge) {
  return Dart{2 * index_of(edge)};
}
constexpr Dart backward_dart(Edge edge) {
  return Dart{2 * index_of(edge) + 1};
}
constexpr Dart reverse(Dart dart) {
  return Dart{index_of(dart) ^ 1U};
}
constexpr Edge edge_of(Dart dart) {
  return Edge{index_of(dart) / 2};
}
constexpr bool is_forward(Dart dart) {
  return index_of(dart) % 2 == 0;
}

/// The ids from `first` up to but excluding `last`, for a range-based loop.
template <Identifier Id>
struct IdRange {
  struct Iterator {
    Id id;
    constexpr Id operator*() const { return id; }
    constexpr void operator++() { id = Id{index_of(id) + 1}; }
    constexpr bool operator==(const Iterator&) const = default;
  };

  Id first{};
  Id last{};

  constexpr Iterator begin() const { return {first}; }
  constexpr Iterator end() const { return {last}; }
  constexpr std::uint32_t size() const { return index_of(last) - index_of(first); }
};

template <Identifier Id>
constexpr IdRange<Id> first_ids(std::size_t count) {
  return {Id{0}, id_at<Id>(count)};
}

/// A vector that only one kind of id can subscript.
template <Identifier Id, class Value>
class IdVector : public std::vector<Value> {
  using Base = std::vector<Value>;

 public:
  using Base::Base;

  typename Base::reference operator[](Id id) { return Base::operator[](index_of(id)); }
  typename Base::const_reference operator[](Id id) const { return Base::operator[](index_of(id)); }
  IdRange<Id> ids() const { return first_ids<Id>(this->size()); }
  Id next_id() const { return id_at<Id>(this->size()); }
};

}  // namespace planar
