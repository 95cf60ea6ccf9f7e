#include "critical/cut_tables.hpp"

#include <algorithm>
#include <map>

#include "flow/flow_repair.hpp"
#include "flow/merged_residuals.hpp"

namespace planar {
namespace {

/// More than any cut of bounded capacities. Sums stop here, so that they cannot overflow.
constexpr Capacity prohibitive = max_total_capacity + 1;

/// A change that has to be carried further is quicker to repair.
constexpr std::size_t most_steps_per_dart = 256;

void add_to(Capacity& sum, Capacity amount) {
  sum += std::min(amount, prohibitive - sum);
}

Rank root_of(const Network& network) {
  return id_at<Rank>(network.node_count());
}

}  // namespace

CutTables::CutTables(const Network& network, const TerminalRoles& roles,
                     const EliminationForest& forest, const Solution& solution,
                     std::span<const Rank> tops)
    : network_(network),
      roles_(roles),
      forest_(forest),
      value_(solution.value),
      root_(root_of(network)),
      top_(network.node_count() + 1, none<Rank>),
      first_entry_(top_.size()) {
  top_[root_] = root_;
  for (const Rank top : tops) top_[top] = separator(top).empty() ? root_ : top;
  std::size_t entries = choice_count(root_);
  for (std::uint32_t i = forest.eliminated().size(); i-- > 0;) {
    const Rank rank{i};
    if (top_[rank] == none<Rank> && forest.parent(rank) != none<Rank>)
      top_[rank] = top_[forest.parent(rank)];
    first_entry_[rank] = entries;
    if (top_[rank] != none<Rank>) entries += choice_count(rank);
  }
  sink_side_cost_.resize(entries);
  surplus_.resize(entries);
  pass_up();
  solve_separators(solution, tops);
  pass_down();
}

Rank CutTables::holder(const Network& network, const TerminalRoles& roles,
                       const EliminationForest& forest, Dart dart) {
  const Node tail = network.tail(dart);
  const Node head = network.head(dart);
  if (network.capacity(dart) == 0 || tail == head || roles[tail] == Role::sink ||
      roles[head] == Role::source)
    return none<Rank>;
  return std::min({forest.rank(tail), forest.rank(head), root_of(network)});
}

std::optional<Capacity> CutTables::value_if_closed(std::span<const Dart> darts) const {
  return value_after(darts, true);
}

std::optional<Capacity> CutTables::value_if_widened(std::span<const Dart> darts) const {
  const std::optional<Capacity> value = value_after(darts, false);
  return value && *value > network_.finite_total() ? unlimited : value;
}

std::span<const Rank> CutTables::separator(Rank rank) const {
  return rank == root_ ? std::span<const Rank>() : forest_.separator(rank);
}

Rank CutTables::parent(Rank rank) const {
  return separator(rank).empty() ? root_ : forest_.parent(rank);
}

/// The member's bit in the full table of `rank`. A terminal has no choice, and so no bit.
std::size_t CutTables::bit_of(Rank member, Rank rank) const {
  if (member == none<Rank>) return 0;
  if (member == rank) return 1;
  const std::span<const Rank> members = separator(rank);
  return std::size_t{2} << (std::ranges::find(members, member) - members.begin());
}

/// Calls `visit(choice in the parent's full table, the choice that this makes for the child)`.
template <class Visit>
void CutTables::for_each_choice(Rank child, Visit visit) const {
  const Rank above = parent(child);
  std::size_t shared = 0;
  for (const Rank member : separator(child)) shared |= bit_of(member, above);
  const std::size_t others = (2 * choice_count(above) - 1) & ~shared;
  // Both separators ascend, so counting through the shared bits counts through the child's choices.
  std::size_t fixed = 0;
  for (std::size_t own = 0; own < choice_count(child); ++own, fixed = (fixed - shared) & shared) {
    std::size_t rest = 0;
    do {
      visit(fixed | rest, own);
      rest = (rest - others) & others;
    } while (rest != 0);
  }
}

void CutTables::add_dart(Rank rank, Dart dart, Capacity amount, Table& full) const {
  const std::size_t tail = bit_of(forest_.rank(network_.tail(dart)), rank);
  const std::size_t head = bit_of(forest_.rank(network_.head(dart)), rank);
  for (std::size_t choice = 0; choice < full.size(); ++choice) {
    if ((choice & (tail | head)) == head) add_to(full[choice], amount);
  }
}

void CutTables::add_child(Rank child, std::span<const Capacity> costs, Table& full) const {
  for_each_choice(child,
                  [&](std::size_t choice, std::size_t own) { add_to(full[choice], costs[own]); });
}

/// For each choice for the separator the better side costs 0.
void CutTables::load_side_costs(Rank rank, Table& full) const {
  full.resize(2 * choice_count(rank));
  for (std::size_t choice = 0; choice < full.size() / 2; ++choice) {
    const Capacity difference = sink_side_cost_[first_entry_[rank] + choice];
    full[2 * choice] = std::max<Capacity>(-difference, 0);
    full[2 * choice + 1] = std::max<Capacity>(difference, 0);
  }
}

void CutTables::pass_up() {
  const auto children = group_by_key<Rank, Rank>(top_.size(), [&](auto emit) {
    for (const Rank rank : forest_.eliminated()) {
      if (forest_.parent(rank) != none<Rank>) emit(forest_.parent(rank), rank);
    }
  });
  Table full;
  for (const Rank rank : forest_.eliminated()) {
    if (top_[rank] == none<Rank>) continue;
    full.assign(2 * choice_count(rank), 0);
    for (const Dart out : network_.darts_from(forest_.node(rank))) {
      for (const Dart dart : {out, reverse(out)}) {
        if (holder(network_, roles_, forest_, dart) == rank)
          add_dart(rank, dart, network_.bounded_capacity(dart), full);
      }
    }
    for (const Rank child : children[rank])
      add_child(child, std::span(surplus_).subspan(first_entry_[child]), full);
    for (std::size_t choice = 0; choice < full.size() / 2; ++choice) {
      surplus_[first_entry_[rank] + choice] = std::min(full[2 * choice], full[2 * choice + 1]);
      sink_side_cost_[first_entry_[rank] + choice] = full[2 * choice + 1] - full[2 * choice];
    }
  }
}

// A node with as much excess as its darts can take away is as good as a source, and likewise with
// a deficit. The flow that this adds is the surplus of the best cut with those sides.
void CutTables::solve_separators(const Solution& solution, std::span<const Rank> tops) {
  if (std::ranges::all_of(tops, [&](Rank top) { return separator(top).empty(); })) return;
  const Network bounded(network_.node_count(), network_.heads(),
                        std::vector<Capacity>(bounded_capacities(network_)));
  FlowRepair repair(MergedResiduals(bounded, roles_, solution.flow), value_);
  for (const Rank top : tops) {
    if (separator(top).empty()) continue;
    for (std::size_t choice = 0; choice < choice_count(top); ++choice) {
      repair.restart(value_);
      for (const Rank member : separator(top)) {
        const Node node = forest_.node(member);
        const bool is_sink = (2 * choice & bit_of(member, top)) != 0;
        for (const Dart out : bounded.darts_from(node))
          repair.add_imbalance(node,
                               is_sink ? -bounded.capacity(reverse(out)) : bounded.capacity(out));
      }
      repair.cancel_imbalances();
      repair.maximize();
      surplus_[first_entry_[top] + choice] = repair.moved();
      repair.undo();
    }
  }
}

void CutTables::pass_down() {
  Table full;
  for (std::uint32_t i = forest_.eliminated().size(); i-- > 0;) {
    const Rank rank{i};
    if (top_[rank] == none<Rank> || top_[rank] == rank) continue;
    const std::span surplus = std::span(surplus_).subspan(first_entry_[rank], choice_count(rank));
    const std::span above = std::span(surplus_).subspan(first_entry_[parent(rank)]);
    std::ranges::fill(surplus, prohibitive);
    load_side_costs(parent(rank), full);
    for_each_choice(rank, [&](std::size_t choice, std::size_t own) {
      surplus[own] = std::min(surplus[own], above[choice / 2] + full[choice]);
    });
  }
}

std::optional<Capacity> CutTables::value_after(std::span<const Dart> darts, bool closes) const {
  std::vector<std::pair<Rank, Dart>> held;
  for (const Dart dart : darts) {
    const Rank rank = holder(network_, roles_, forest_, dart);
    if (rank == none<Rank>) continue;
    held.emplace_back(rank, dart);
    if (top_[rank] == none<Rank> || top_[rank] != top_[held.front().first]) return std::nullopt;
  }
  if (held.empty()) return value_;

  std::map<Rank, Table> changed;
  const auto full_table = [&](Rank rank) -> Table& {
    Table& full = changed[rank];
    if (full.empty()) load_side_costs(rank, full);
    return full;
  };
  for (const auto& [rank, dart] : held)
    add_dart(rank, dart, closes ? -network_.bounded_capacity(dart) : prohibitive, full_table(rank));
  for (std::size_t steps = 0; changed.size() > 1; changed.erase(changed.begin())) {
    if (++steps > most_steps_per_dart * held.size()) return std::nullopt;
    auto& [rank, costs] = *changed.begin();
    for (std::size_t choice = 0; choice < costs.size() / 2; ++choice)
      costs[choice] = std::min(costs[2 * choice], costs[2 * choice + 1]);
    add_child(rank, costs, full_table(parent(rank)));
  }

  auto& [rank, full] = *changed.begin();
  for (std::size_t choice = 0; choice < full.size(); ++choice)
    add_to(full[choice], surplus_[first_entry_[rank] + choice / 2]);
  return value_ + std::ranges::min(full);
}

}  // namespace planar
