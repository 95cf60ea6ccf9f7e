#pragma once

#include <random>
#include <vector>

#include "planar/turns.hpp"

namespace planarflow::test {

/// About one in `share` of all the network's turns.
inline std::vector<planar::Turn> random_turns(const planar::Network& network, unsigned share,
                                              std::mt19937& random) {
  std::vector<planar::Turn> turns;
  for (const planar::Dart from : network.darts()) {
    for (const planar::Dart onto : network.darts_from(network.head(from))) {
      if (random() % share == 0) turns.push_back({from, onto});
    }
  }
  return turns;
}

}  // namespace planarflow::test
