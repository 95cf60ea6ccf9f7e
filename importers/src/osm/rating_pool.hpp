#pragma once

#include <memory>
#include <vector>

#include "profile/tag_rules.hpp"

namespace planarflow {

/// A rating is large, and thousands of ways have only a few dozen different ones. So they share.
class RatingPool {
 public:
  /// An equal rating, which lives as long as this pool or one that takes it over.
  const RatedWay& share(RatedWay rating);

  void take_over(RatingPool others);

 private:
  std::vector<std::unique_ptr<const RatedWay>> ratings_;  ///< The one last asked for is last.
};

}  // namespace planarflow
