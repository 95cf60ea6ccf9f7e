#include "kernel/contractor.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace planar {
namespace {

/// The most links to scan for a parallel one. Between two nodes of high degree a full scan would
/// take quadratic time, and leaving parallel links unmerged changes no cut.
constexpr std::uint32_t longest_scan = 32;

/// A flip can add to the sum of all capacities. With sides of at most this, all the flips that a
/// log can hold add less than half of what the overflow contract allows.
constexpr Capacity widest_flipped_side = Capacity{1} << 30;

/// A flip and the star after it, each with a parallel move for every output.
constexpr std::uint32_t most_moves_at_once = 10;

}  // namespace

Contractor::Contractor(std::span<const Node> nodes, const Rules& rules)
    : nodes_(nodes), rules_(rules), junctions_(nodes.size()) {
  halves_.reserve(4 * nodes.size());
  log_.moves.reserve(nodes.size());
  log_.widths.reserve(3 * nodes.size());
  log_.heads.reserve(3 * nodes.size());
}

void Contractor::add(const PlacedLink& link) {
  if (link.tail == link.head || is_closed(link.width)) return;
  const Half parallel = find(link.tail, link.head);
  if (parallel == no_half || log_.moves.size() >= rules_.most_moves) return attach(link);
  const Move move = log(MoveKind::parallel, link.tail, std::array{placed(parallel), link});
  const Link both = rules_.names.output(move, 0);
  halves_[parallel].capacity += link.width.along;
  halves_[parallel].link = both;
  halves_[parallel ^ 1U].capacity += link.width.against;
  halves_[parallel ^ 1U].link = reverse(both);
}

CellLog Contractor::contract() && {
  run_rounds(MoveKind::series);
  if (rules_.last_kind >= MoveKind::star) run_rounds(MoveKind::star);
  // A move can open a flip two links away, where no round looks again.
  constexpr std::size_t most_nodes_for_a_worthwhile_move = 200;
  while (rules_.last_kind == MoveKind::flip &&
         run_rounds(MoveKind::flip) > nodes_.size() / most_nodes_for_a_worthwhile_move) {
  }

  for (std::uint32_t node = 0; node < junctions_.size(); ++node) {
    if (junctions_[node].is_gone) continue;
    log_.kept_nodes.push_back(node);
    for (Half half = junctions_[node].first; half != no_half; half = halves_[half].next) {
      if (node < head(half)) log_.kept_links.push_back(placed(half));
    }
  }
  return std::move(log_);
}

/// Returns the number of moves made.
std::size_t Contractor::run_rounds(MoveKind last_kind) {
  const std::size_t moves_before = log_.moves.size();
  std::vector<std::uint32_t> candidates;
  for (std::uint32_t node = 0; node < junctions_.size(); ++node) {
    if (!junctions_[node].is_gone) candidates.push_back(node);
  }
  for (; !candidates.empty(); ++round_) {
    for (const std::uint32_t node : candidates) {
      if (junctions_[node].postponed_to_round <= round_) try_move(node, last_kind);
    }
    candidates.swap(postponed_);
    postponed_.clear();
  }
  return log_.moves.size() - moves_before;
}

bool Contractor::has_moves_left() const {
  return log_.moves.size() + most_moves_at_once <= rules_.most_moves;
}

bool Contractor::try_move(std::uint32_t node, MoveKind last_kind) {
  const Junction& junction = junctions_[node];
  if (junction.is_fixed || junction.degree == 0 ||
      junction.degree > shape_of(last_kind).arm_count || !has_moves_left())
    return false;
  return junction.degree < 4 ? try_removing(node) : try_flip(node);
}

bool Contractor::try_removing(std::uint32_t node) {
  const Arms all = arms_of(node);
  const auto arms = std::span(all).first(junctions_[node].degree);
  if (arms.empty() || !have_distinct_heads(arms)) return false;
  if (arms.size() == 1) {
    replace(MoveKind::leaf, node, arms, {});
  } else if (arms.size() == 2) {
    replace(MoveKind::series, node, arms, std::array{series_for(width(arms[0]), width(arms[1]))});
  } else if (const auto sides = triangle_for({width(arms[0]), width(arms[1]), width(arms[2])})) {
    replace(MoveKind::star, node, arms, *sides);
  } else {
    return false;
  }
  junctions_[node].is_gone = true;
  return true;
}

bool Contractor::try_flip(std::uint32_t node) {
  const Arms arms = arms_of(node);
  const auto [a, b, c, d] = arms;
  if (!have_distinct_heads(arms)) return false;
  const std::array<Arms, 6> pairings{
      {{a, b, c, d}, {c, d, a, b}, {a, c, b, d}, {b, d, a, c}, {a, d, b, c}, {b, c, a, d}}};
  return std::ranges::any_of(pairings, [&](const Arms& paired) {
    const Half chord = find(head(paired[0]), head(paired[1]));
    return chord != no_half && try_flip(node, paired, chord);
  });
}

bool Contractor::try_flip(std::uint32_t node, const Arms& arms, Half chord) {
  const auto [to_a, to_b, to_c, to_d] = arms;
  const Width sides = width(to_a) + width(to_b) + width(chord);
  if (sides.along + sides.against > widest_flipped_side) return false;
  const auto flipped = flip_for({width(to_a), width(to_b), width(to_c), width(to_d), width(chord)});
  if (!flipped) return false;

  std::uint32_t star = node;
  if (is_star_after_flip(head(to_a), to_a, chord, (*flipped)[0])) {
    star = head(to_a);
  } else if (is_star_after_flip(head(to_b), to_b, chord, (*flipped)[1])) {
    star = head(to_b);
  } else if (std::ranges::none_of(*flipped, is_closed) && find(head(to_c), head(to_d)) == no_half) {
    return false;
  }
  replace(MoveKind::flip, node, std::array{to_a, to_b, to_c, to_d, chord}, *flipped);
  postpone(node);
  if (star != node) try_removing(star);
  return true;
}

/// Whether a corner that loses the chord is then a star that can become a triangle.
bool Contractor::is_star_after_flip(std::uint32_t corner, Half arm, Half chord,
                                    Width new_arm) const {
  const Junction& junction = junctions_[corner];
  if (junction.is_fixed || junction.degree != 4) return false;
  std::array<Half, 3> halves{arm ^ 1U};
  std::size_t count = 1;
  for (const Half half : arms_of(corner)) {
    if (half / 2 != arm / 2 && half / 2 != chord / 2) halves[count++] = half;
  }
  return have_distinct_heads(halves) &&
         triangle_for({reverse(new_arm), width(halves[1]), width(halves[2])});
}

void Contractor::replace(MoveKind kind, std::uint32_t pivot, std::span<const Half> inputs,
                         std::span<const Width> outputs) {
  const MoveShape& shape = shape_of(kind);
  assert(inputs.size() == shape.input_count && outputs.size() == shape.output_count);
  std::array<PlacedLink, 5> taken{};
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    taken[i] = placed(inputs[i]);
    detach(inputs[i]);
    postpone(taken[i].head);
  }
  const Move move = log(kind, pivot, std::span(taken).first(inputs.size()));
  const auto node_at = [&](std::uint8_t corner) {
    return corner == pivot_corner ? pivot : taken[corner].head;
  };
  for (std::uint32_t i = 0; i < outputs.size(); ++i) {
    add({node_at(shape.outputs[i].tail), node_at(shape.outputs[i].head), outputs[i],
         rules_.names.output(move, i)});
  }
}

Move Contractor::log(MoveKind kind, std::uint32_t pivot, std::span<const PlacedLink> inputs) {
  Kernel::Record record{kind, nodes_[pivot], static_cast<std::uint32_t>(log_.heads.size())};
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    record.inputs[i] = inputs[i].link;
    log_.widths.push_back(inputs[i].width);
    log_.heads.push_back(nodes_[inputs[i].head]);
  }
  log_.moves.push_back(record);
  return id_at<Move>(rules_.first_move + log_.moves.size() - 1);
}

void Contractor::postpone(std::uint32_t node) {
  if (std::exchange(junctions_[node].postponed_to_round, round_ + 1) <= round_)
    postponed_.push_back(node);
}

Contractor::Arms Contractor::arms_of(std::uint32_t node) const {
  Arms arms{};
  assert(junctions_[node].degree <= arms.size());
  std::size_t count = 0;
  for (Half half = junctions_[node].first; half != no_half; half = halves_[half].next)
    arms[count++] = half;
  return arms;
}

bool Contractor::have_distinct_heads(std::span<const Half> arms) const {
  for (std::size_t i = 1; i < arms.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (head(arms[i]) == head(arms[j])) return false;
    }
  }
  return true;
}

Contractor::Half Contractor::find(std::uint32_t from, std::uint32_t to) const {
  const bool swapped = junctions_[to].degree < junctions_[from].degree;
  if (swapped) std::swap(from, to);
  if (junctions_[from].degree > longest_scan) return no_half;
  for (Half half = junctions_[from].first; half != no_half; half = halves_[half].next) {
    if (head(half) == to) return swapped ? half ^ 1U : half;
  }
  return no_half;
}

void Contractor::attach(const PlacedLink& link) {
  if (unused_.empty()) {
    unused_.push_back(static_cast<Half>(halves_.size()));
    halves_.resize(halves_.size() + 2);
  }
  const Half along = unused_.back();
  unused_.pop_back();
  const auto start = [&](Half half, std::uint32_t tail, HalfLink value) {
    value.next = std::exchange(junctions_[tail].first, half);
    value.previous = no_half;
    if (value.next != no_half) halves_[value.next].previous = half;
    halves_[half] = value;
    ++junctions_[tail].degree;
  };
  start(along, link.tail, {link.width.along, link.head, link.link});
  start(along ^ 1U, link.head, {link.width.against, link.tail, reverse(link.link)});
}

void Contractor::detach(Half half) {
  for (const Half each : {half, half ^ 1U}) {
    const HalfLink& gone = halves_[each];
    Junction& tail = junctions_[head(each ^ 1U)];
    (gone.previous == no_half ? tail.first : halves_[gone.previous].next) = gone.next;
    if (gone.next != no_half) halves_[gone.next].previous = gone.previous;
    --tail.degree;
  }
  unused_.push_back(half);
}

}  // namespace planar
