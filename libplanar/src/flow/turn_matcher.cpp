#include "flow/turn_matcher.hpp"

#include <algorithm>

namespace planar {

void TurnMatcher::match(const TurnRules& rules) {
  paired_.clear();
  for (auto& [from, offered] : entering) {
    for (auto& [onto, wanted] : leaving) {
      const bool allowed = from == none<Dart> || onto == none<Dart> || rules.allows(from, onto);
      const Capacity amount = allowed ? std::min(offered, wanted) : 0;
      paired_.push_back(allowed ? amount : forbidden);
      offered -= amount;
      wanted -= amount;
    }
  }
  if (std::ranges::all_of(entering, [](DartFlow flow) { return flow.amount == 0; })) return;
  for (std::size_t last = find_path(); last != unreached; last = find_path()) augment(last);
}

/// Returns a leaving dart that wants more, and that an entering one with some left can reach.
std::size_t TurnMatcher::find_path() {
  before_in_.assign(entering.size(), unreached);
  before_out_.assign(leaving.size(), unreached);
  queue_.clear();
  const auto reach = [&](std::size_t in, std::size_t before) {
    if (before_in_[in] != unreached) return;
    before_in_[in] = before;
    queue_.push_back(in);
  };
  for (std::size_t in = 0; in < entering.size(); ++in) {
    if (entering[in].amount > 0) reach(in, start);
  }
  for (std::size_t next = 0; next < queue_.size();) {
    const std::size_t from = queue_[next++];
    for (std::size_t out = 0; out < leaving.size(); ++out) {
      if (before_out_[out] != unreached || paired(from, out) == forbidden) continue;
      before_out_[out] = from;
      if (leaving[out].amount > 0) return out;
      for (std::size_t in = 0; in < entering.size(); ++in) {
        if (paired(in, out) > 0) reach(in, out);
      }
    }
  }
  return unreached;
}

void TurnMatcher::augment(std::size_t last) {
  Capacity amount = leaving[last].amount;
  std::size_t first = before_out_[last];
  for (; before_in_[first] != start; first = before_out_[before_in_[first]])
    amount = std::min(amount, paired(first, before_in_[first]));
  amount = std::min(amount, entering[first].amount);

  entering[first].amount -= amount;
  leaving[last].amount -= amount;
  for (std::size_t out = last; out != start;) {
    const std::size_t in = before_out_[out];
    paired(in, out) += amount;
    out = before_in_[in];
    if (out != start) paired(in, out) -= amount;
  }
}

}  // namespace planar
