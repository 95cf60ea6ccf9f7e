// The roads that a question lets close.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/vocabulary.hpp"
#include "core/options/arguments.hpp"
#include "core/run.hpp"

namespace planarflow {

Option among_option();

class Candidates {
 public:
  /// All roads.
  Candidates() = default;
  /// Those of the option `among`, if that is given. Throws if it touches no edge.
  Candidates(const Arguments& arguments, Run& run, std::vector<std::string>& warnings);

  /// One edge is enough, and then all of the road closes.
  bool include(std::span<const Edge> road) const;
  /// Those of `open_roads` that it includes.
  std::vector<std::vector<Edge>> open_in(const Dataset& dataset) const;
  /// " among the bridges", or nothing.
  const std::string& words() const { return words_; }

 private:
  std::optional<std::vector<Edge>> edges_;  // Ascending.
  std::string words_;
};

}  // namespace planarflow
