// What a cut tells the search for the worst closures. closure_search.hpp has the idea.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "network/overflow.hpp"
#include "resilience/segment_flow.hpp"

namespace planar {

/// What a branch has settled.
struct Decisions {
  std::vector<Road> closed;
  std::vector<Road> spared;
  std::vector<Segment> before_cut;  ///< Their ends are on the side of the sources.
  std::vector<Segment> after_cut;
};

/// A cut, with its capacity added up road by road.
class ClosureCut {
 public:
  struct Share {
    Road road{};
    Capacity capacity = 0;
    Road earliest{};  ///< Of the roads that take this share from the cut.
  };

  ClosureCut(SegmentCut cut, const SegmentGraph& graph,
             const IdVector<Segment, Capacity>& capacity);

  /// The widest first.
  std::span<const Share> shares() const { return shares_; }
  Capacity capacity() const { return capacity_; }
  bool ends_before(Segment segment) const { return ends_before_[segment]; }
  bool agrees_with(const Decisions& decisions) const;

 private:
  IdVector<Segment, bool> ends_before_;
  std::vector<Share> shares_;
  Capacity capacity_ = 0;
};

using SharedCut = std::shared_ptr<const ClosureCut>;

/// The most that a flow can prove under each cap, as far as some cuts tell.
class CapEnvelope {
 public:
  struct Peak {
    Capacity cap = 0;  ///< The greatest, if several are as good.
    WideCapacity bound = 0;
  };

  /// `closures` are those that the decisions leave to be made.
  CapEnvelope(const Decisions& decisions, std::size_t closures)
      : decisions_(decisions), closures_(closures) {}

  void add(const SharedCut& cut) { curves_.push_back(curve_of(cut)); }
  std::vector<SharedCut> cuts() const;

  /// By that cut alone.
  WideCapacity at(const SharedCut& cut, Capacity cap) const { return at(curve_of(cut), cap); }
  Peak peak(Capacity greatest_cap) const;
  /// For a peak that is below every cut's own.
  std::pair<const ClosureCut&, const ClosureCut&> cuts_that_meet(Peak peak) const;

 private:
  struct Curve {
    SharedCut cut;
    Capacity fixed = 0;
    std::vector<Capacity> capped = {};
  };

  Curve curve_of(const SharedCut& cut) const;
  WideCapacity at(const Curve& curve, Capacity cap) const;
  const Curve& lowest_at(Capacity cap) const;
  WideCapacity least_at(Capacity cap) const;

  const Decisions& decisions_;
  std::size_t closures_;
  std::vector<Curve> curves_;
};

}  // namespace planar
