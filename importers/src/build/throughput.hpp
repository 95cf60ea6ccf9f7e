#pragma once

#include <utility>

#include "common/vocabulary.hpp"

namespace planarflow {

/// What a line carries in the direction in which it is drawn, and against it.
struct Throughput {
  struct OneWay {
    Decimal capacity;
    bool assumed = false;

    bool is_open() const { return !capacity.is_zero() && !capacity.negative; }
  };

  OneWay forward;
  OneWay backward;

  bool is_two_way() const { return forward.is_open() && backward.is_open(); }
  Throughput reversed() const { return {backward, forward}; }
};

}  // namespace planarflow
