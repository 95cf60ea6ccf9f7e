#pragma once

#include <cmath>
#include <string>
#include <string_view>

#include <fmt/format.h>

#include "planarflow/read.hpp"
#include "planarflow/terminals.hpp"
#include "support/files.hpp"

namespace planarflow::test {

inline Dataset read_text(std::string_view name, std::string_view text,
                         const ReadOptions& options = {}) {
  const Folder folder;
  return planarflow::read(folder.write(name, text), options);
}

inline std::string read_error(std::string_view name, std::string_view text,
                              const ReadOptions& options = {}) {
  return error_of([&] { read_text(name, text, options); });
}

inline Selection select(const Dataset& dataset, std::string_view terminal) {
  return TerminalSelector(dataset).select(TerminalSpec::parse(terminal));
}

inline std::string value(const Dataset& dataset, std::string_view from, std::string_view to) {
  const planar::Terminals terminals{select(dataset, from).nodes, select(dataset, to).nodes};
  return dataset.text(planar::Workspace(dataset.prepared, dataset.turns).solve(terminals).value);
}

/// "forward/backward" between two nodes.
inline std::string both_ways(const Dataset& dataset, const std::string& first,
                             const std::string& second) {
  return value(dataset, "node:" + first, "node:" + second) + "/" +
         value(dataset, "node:" + second, "node:" + first);
}

/// "forward/backward" of the first edge.
inline std::string first_edge(const Dataset& dataset) {
  const planar::Dart dart = forward_dart(planar::Edge{0});
  return dataset.text(dataset.network().capacity(dart)) + "/" +
         dataset.text(dataset.network().capacity(reverse(dart)));
}

/// An attribute of the first edge; NaN if it has none.
inline double first_measure(const Dataset& dataset, AttributeKey key) {
  const AttributeValue measure = dataset.attribute(key, planar::Edge{0});
  return std::holds_alternative<double>(measure) ? std::get<double>(measure) : NAN;
}

inline std::size_t count_of(const Dataset& dataset, std::string_view finding_kind) {
  for (const Finding& finding : dataset.findings.all()) {
    if (finding.kind == finding_kind) return finding.count;
  }
  return 0;
}

}  // namespace planarflow::test
