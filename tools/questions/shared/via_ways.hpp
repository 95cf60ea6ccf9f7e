// Turn restrictions over a via way, which no solver obeys: does an answer break one?
#pragma once

#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "common/vocabulary.hpp"
#include "planar/evacuation.hpp"
#include "planar/routes.hpp"
#include "planarflow/read.hpp"

namespace planarflow {

class ViaWayCheck {
 public:
  /// In the dataset's order.
  using Sequences = std::vector<const ForbiddenSequence*>;

  /// The dataset must outlive this. Where turns are ignored, nothing is ever broken.
  ViaWayCheck(const Dataset& dataset, Turns turns);

  bool has_any() const { return !starting_with_.empty(); }

  /// Those that a route follows from the first dart to the last.
  Sequences broken_by(std::span<const planar::Route> routes) const;
  Sequences broken_by(const planar::Schedule& schedule) const;

  /// A flow has no routes. So these are all that it cannot be shown to keep, if it obeys `rules`.
  Sequences perhaps_broken_by(std::span<const planar::DartFlow> flow,
                              const planar::TurnRules& rules) const;

  /// One finding with these as its examples, or none. `what` may break them.
  Findings findings(const Sequences& broken, std::string_view what) const;

 private:
  void add_followed(std::span<const Dart> route, Sequences& found) const;

  const Dataset& dataset_;
  /// For each dart of any sequence, those that start with it.
  std::unordered_map<Dart, Sequences> starting_with_;
};

/// The same rules, with these turns forbidden too.
planar::TurnRules with_turns(const planar::Network& network, const planar::TurnRules& rules,
                             std::vector<planar::Turn> turns);

}  // namespace planarflow
