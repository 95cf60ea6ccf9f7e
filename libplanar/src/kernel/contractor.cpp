#include "kernel/contractor.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace planar {
namespace {

/// The most links to scan for a parallel one. Between two nodes of high degree a full scan would
/// take quadratic time, and leaving parallel links unmerged changes no cut.
constexpr std::uint32_t longest_scan = 32;

/// A star, with a parallel move for every output.
constexpr std::uint32_t most_moves_at_once = 4;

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
  run_rounds(MoveKind::star);

  for (std::uint32_t node = 0; node < junctions_.size(); ++node) {
    if (junctions_[node].is_gone) continue;
    log_.kept_nodes.push_back(node);
    for (Half half = junctions_[node].first; half != no_half; half = halves_[half].next) {
      if (node < head(half)) log_.kept_links.push_back(placed(half));
    }
  }
  return std::move(log_);
}

void Contractor::run_rounds(MoveKind last_kind) {
  std::vector<std::uint32_t> candidates;
  for (std::uint32_t node = 0; node < junctions_.size(); ++node) {
    if (!junctions_[node].is_gone) candidates.push_back(node);
  }
  for (; !candidates.empty(); ++round_) {
    for (const std::uint32_t node : candidates) {
      if (junctions_[node].postponed_to_round <= round_) try_removing(node, last_kind);
    }
    candidates.swap(postponed_);
    postponed_.clear();
  }
}

bool Contractor::has_moves_left() const {
  return log_.moves.size() + most_moves_at_once <= rules_.most_moves;
}

void Contractor::try_removing(std::uint32_t node, MoveKind last_kind) {
  const Junction& junction = junctions_[node];
  if (junction.is_fixed || junction.degree == 0 ||
      junction.degree > shape_of(last_kind).arm_count || !has_moves_left())
    return;
  const Arms all = arms_of(node);
  const auto arms = std::span(all).first(junction.degree);
  if (!have_distinct_heads(arms)) return;
  if (arms.size() == 1) {
    replace(MoveKind::leaf, node, arms, {});
  } else if (arms.size() == 2) {
    replace(MoveKind::series, node, arms, std::array{series_for(width(arms[0]), width(arms[1]))});
  } else if (const auto sides = triangle_for({width(arms[0]), width(arms[1]), width(arms[2])})) {
    replace(MoveKind::star, node, arms, *sides);
  } else {
    return;
  }
  junctions_[node].is_gone = true;
}

void Contractor::replace(MoveKind kind, std::uint32_t pivot, std::span<const Half> inputs,
                         std::span<const Width> outputs) {
  const MoveShape& shape = shape_of(kind);
  assert(inputs.size() == shape.arm_count && outputs.size() == shape.output_count);
  std::array<PlacedLink, most_arms> taken{};
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    taken[i] = placed(inputs[i]);
    detach(inputs[i]);
    postpone(taken[i].head);
  }
  const Move move = log(kind, pivot, std::span(taken).first(inputs.size()));
  for (std::uint32_t i = 0; i < outputs.size(); ++i) {
    add({taken[shape.outputs[i].tail].head, taken[shape.outputs[i].head].head, outputs[i],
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
