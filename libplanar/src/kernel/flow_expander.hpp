#pragma once

#include <array>
#include <span>
#include <vector>

#include "kernel/kernel_problem.hpp"
#include "large_array.hpp"

namespace planar {

/// Pulls a flow on a query's graph back to the network, by undoing the moves that carry some.
///
/// A move's outputs leave each neighbour with a net gain or loss. Its inputs have the same cut
/// function, so they can do likewise: each arm carries just that amount. A star waits
/// until the flow on all its outputs is known, which it is once all later moves are done.
///
/// Undoing a move closes no cycle.
class FlowExpander {
 public:
  /// The problem must outlive this.
  explicit FlowExpander(const KernelProblem& problem);

  /// Appends the query's flow, as `Solution::flow` describes it.
  void expand(std::vector<DartFlow>& flow);

 private:
  struct LinkFlow {
    Link link;
    Capacity amount;
  };
  /// A list that takes an item or not without a branch. Which links carry flow cannot be predicted.
  class LinkFlows {
   public:
    std::size_t size() const { return size_; }
    LinkFlow& operator[](std::size_t index) { return items_[index]; }
    std::span<LinkFlow> all() { return {items_.data(), size_}; }
    void clear() { size_ = 0; }
    /// Each `add_if` needs a place, whether it adds or not.
    void reserve_more(std::size_t places) {
      if (items_.size() < size_ + places) items_.resize(2 * (size_ + places));
    }
    void add_if(bool is_wanted, LinkFlow flow) {
      items_[size_] = flow;
      size_ += is_wanted ? 1 : 0;
    }

   private:
    LargeArray<LinkFlow> items_;
    std::size_t size_ = 0;
  };
  /// The net flow into each corner of a triangle.
  using Gains = std::array<Capacity, most_arms>;

  void reserve_more(std::size_t additions);
  void send(Link link, Capacity amount);
  void take_up(LinkFlow flow);
  void undo_complete_stars();
  void undo_gathered(Move id);

  const KernelProblem& problem_;
  const Kernel& kernel_;
  LinkNames names_;

  LinkFlows arrived_;   // The flows on darts.
  LinkFlows arriving_;  // The flows that are still to be expanded.
  Link highest_arriving_{};
  IdQueue<Move> gathering_;
  ZeroedArray<Move, std::uint32_t> gains_at_;  // In `gains_`, plus 1.
  std::vector<Gains> gains_;
  std::vector<std::uint32_t> spent_gains_;  // Places that can be used again.
};

}  // namespace planar
