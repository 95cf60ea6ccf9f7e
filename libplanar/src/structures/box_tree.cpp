#include "structures/box_tree.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <cassert>
#include <cmath>
#include <limits>
#include <vector>

#include <tbb/parallel_invoke.h>

namespace planar {
namespace {

constexpr std::size_t most_in_leaf = 12;
constexpr std::size_t least_for_threads = 8192;
constexpr std::size_t batch_size = 4096;
/// The touching pairs of boxes that are allowed for each item and each useful pair. Road networks
/// need about 3.
constexpr std::int64_t work_allowed = 16;

// Clamping keeps the order of coordinates, so boxes that touch still do.
constexpr double largest = std::numeric_limits<float>::max() / 4;

float round_down(double value) {
  value = std::clamp(value, -largest, largest);
  const auto rounded = static_cast<float>(value);
  return rounded > value ? std::nextafter(rounded, -INFINITY) : rounded;
}

CoarseBox united(const CoarseBox& first, const CoarseBox& second) {
  return {std::min(first.west, second.west), std::min(first.south, second.south),
          std::max(first.east, second.east), std::max(first.north, second.north)};
}

CoarseBox box_around(std::span<const BoxTree::Item> items) {
  assert(!items.empty());
  CoarseBox box = items.front().box;
  for (const BoxTree::Item& item : items) box = united(box, item.box);
  return box;
}

}  // namespace

CoarseBox CoarseBox::around(Point first, Point second) {
  return {round_down(std::min(first.x, second.x)), round_down(std::min(first.y, second.y)),
          -round_down(-std::max(first.x, second.x)), -round_down(-std::max(first.y, second.y))};
}

struct BoxTree::Branch {
  std::size_t index;
  std::size_t first;
  std::size_t size;

  bool is_leaf() const { return size <= most_in_leaf; }
  Branch low() const { return {2 * index, first, size / 2}; }
  Branch high() const { return {2 * index + 1, first + size / 2, size - size / 2}; }
};

/// One thread's walk over pairs of branches.
class BoxTree::Join {
 public:
  struct Budget {
    std::atomic<std::int64_t> left;
    std::atomic<bool> is_spent = false;  ///< For good, since pairs may have been skipped meanwhile.
  };

  Join(const BoxTree& tree, const Visit& visit, Budget& budget)
      : tree_(tree), visit_(visit), budget_(budget) {}

  void run(const Branch& branch) {
    within(branch);
    hand_over();
  }

 private:
  std::span<const Item> items(const Branch& branch) const {
    return std::span(tree_.items_).subspan(branch.first, branch.size);
  }

  void hand_over() {
    const auto of_use = static_cast<std::int64_t>(visit_(batch_));
    const auto work = static_cast<std::int64_t>(batch_.size() + branch_pairs_);
    if ((budget_.left += work_allowed * of_use - work) < 0) budget_.is_spent = true;
    batch_.clear();
    branch_pairs_ = 0;
  }

  void within(const Branch& branch) {
    if (budget_.is_spent) return;
    if (branch.is_leaf()) {
      const std::span<const Item> all = items(branch);
      for (std::size_t i = 1; i < all.size(); ++i) pair_up(all[i], all.first(i));
      return;
    }
    if (branch.size >= least_for_threads) {
      tbb::parallel_invoke([&] { Join(tree_, visit_, budget_).run(branch.low()); },
                           [&] { Join(tree_, visit_, budget_).run(branch.high()); });
    } else {
      within(branch.low());
      within(branch.high());
    }
    between(branch.low(), branch.high());
  }

  void between(const Branch& first, const Branch& second) {
    const CoarseBox& second_box = tree_.boxes_[second.index];
    if (!tree_.boxes_[first.index].touches(second_box) || budget_.is_spent) return;
    if (++branch_pairs_ == batch_size) hand_over();
    if (first.is_leaf() && second.is_leaf()) {
      for (const Item& item : items(first)) {
        if (item.box.touches(second_box)) pair_up(item, items(second));
      }
    } else if (first.size >= second.size) {
      between(first.low(), second);
      between(first.high(), second);
    } else {
      between(first, second.low());
      between(first, second.high());
    }
  }

  void pair_up(const Item& item, std::span<const Item> others) {
    for (const Item& other : others) {
      if (item.box.touches(other.box)) batch_.emplace_back(item.id, other.id);
    }
    if (batch_.size() >= batch_size) hand_over();
  }

  const BoxTree& tree_;
  const Visit& visit_;
  Budget& budget_;
  std::vector<Pair> batch_;
  std::size_t branch_pairs_ = 0;
};

BoxTree::BoxTree(LargeArray<Item> items)
    : items_(std::move(items)), boxes_(2 * std::bit_ceil(items_.size() / most_in_leaf + 1)) {
  if (!items_.empty()) build({1, 0, items_.size()}, box_around(items_));
}

void BoxTree::build(const Branch& branch, CoarseBox region) {
  const std::span<Item> items = std::span(items_).subspan(branch.first, branch.size);
  if (branch.is_leaf()) {
    boxes_[branch.index] = box_around(items);
    return;
  }
  const auto middle = items.begin() + static_cast<std::ptrdiff_t>(branch.low().size);
  if (region.east - region.west >= region.north - region.south) {
    std::ranges::nth_element(items, middle, {},
                             [](const Item& item) { return item.box.west + item.box.east; });
  } else {
    std::ranges::nth_element(items, middle, {},
                             [](const Item& item) { return item.box.south + item.box.north; });
  }
  const auto build_half = [&](const Branch& half) {
    build(half, box_around(std::span(items_).subspan(half.first, half.size)));
  };
  if (branch.size >= least_for_threads) {
    tbb::parallel_invoke([&] { build_half(branch.low()); }, [&] { build_half(branch.high()); });
  } else {
    build_half(branch.low());
    build_half(branch.high());
  }
  boxes_[branch.index] = region;
}

bool BoxTree::for_touching_pairs(const Visit& visit) const {
  Join::Budget budget{work_allowed * static_cast<std::int64_t>(items_.size())};
  Join(*this, visit, budget).run({1, 0, items_.size()});
  return !budget.is_spent;
}

}  // namespace planar
