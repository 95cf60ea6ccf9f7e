#pragma once

#include "common/vocabulary.hpp"
#include "planar/problem.hpp"
#include "planarflow/answer.hpp"

namespace planarflow {

/// The two sides of a question, as nodes.
struct Sides {
  std::vector<Terminal> sources;
  std::vector<Terminal> sinks;
  planar::Terminals terminals;  ///< Each side's nodes, united and ascending.
  bool had_shared_nodes = false;

  /// The roads, with these as their sources and sinks.
  planar::Problem added_to(planar::Problem roads) const;
};

/// The nodes of all its terminals, ascending.
std::vector<Node> united(const std::vector<Terminal>& side);

/// Each feature of a file whose limits are in a field, with its name. Any other is one, without.
std::vector<Zone> zones_of(const TerminalSpec& spec, const Dataset& dataset, Findings& findings,
                           const InputFiles& files);

/// The same terminals, with one for each feature of a file whose limits are in a field.
std::vector<TerminalSpec> with_zones_read(const std::vector<TerminalSpec>& specs,
                                          const Dataset& dataset, Findings& findings,
                                          const InputFiles& files);

/// Appends the limits, for which the dataset may need more decimals.
void collect_limits(const std::vector<TerminalSpec>& specs, std::vector<Decimal>& numbers);

/// What becomes of the nodes that both sides select.
enum class SharedNodes { refuse, leave_out };

/// Throws for a missing side, and for a node on both unless each side can do without those.
Sides select_sides(const Dataset& dataset, TerminalSelector& selector,
                   const std::vector<TerminalSpec>& from, const std::vector<TerminalSpec>& to,
                   SharedNodes rule = SharedNodes::refuse);

}  // namespace planarflow
