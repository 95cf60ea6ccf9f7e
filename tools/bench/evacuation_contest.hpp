// `evacuate` beside what a user would write: steps of a minute, and OR-Tools inside a bisection.
#pragma once

#include <array>

#include "contest.hpp"
#include "planarflow/evacuation.hpp"

namespace planarflow::bench {

/// A square of that side around the median of the nodes.
Box box_in_the_middle(const Dataset& dataset, double metres);
std::string bbox_text(const Box& box);

/// A zone that is to be left for anywhere outside it.
class District {
 public:
  /// Without a terminal for the zone, it is a box of 6 km in the middle of the nodes.
  District(const Dataset& dataset, const std::string& zone, double vehicles);

  template <class Answer>
  struct Timed {
    Answer answer;
    double seconds = 0;
  };

  /// All that `evacuate` does after reading, without turn rules. The quickest run counts.
  Timed<ClearanceTimes> by_planarflow(int repeats) const;

  /// The least whole minutes for all, and then for nine tenths, which reuses what is known. Only
  /// the peer's solver is timed, not the building of its graphs.
  std::array<Timed<int>, 2> by_time_expansion() const;

 private:
  const Dataset& dataset_;
  Question question_;
  Population population_;
};

}  // namespace planarflow::bench
