#include "flow/terminal_roles.hpp"

#include <fmt/core.h>

#include "planar/error.hpp"

namespace planar {

void TerminalRoles::assign(const Terminals& terminals) {
  if (terminals.sources.empty() || terminals.sinks.empty()) {
    throw Error(Fault::bad_input, "a flow needs at least one source and one sink");
  }
  roles_.clear();
  mark(terminals.sources, Role::source);
  source_count_ = roles_.written().size();
  mark(terminals.sinks, Role::sink);
}

void TerminalRoles::mark(std::span<const Node> nodes, Role role) {
  for (const Node node : nodes) {
    if (index_of(node) >= node_count_) {
      throw Error(Fault::bad_input,
                  fmt::format("terminal {} is no node: there are {}, numbered from 0",
                              index_of(node), node_count_));
    }
    if (roles_[node] != Role::inner && roles_[node] != role) {
      throw Error(Fault::bad_input,
                  fmt::format("node {} is both a source and a sink. Remove it from one side",
                              index_of(node)));
    }
    roles_.set(node, role);
  }
}

}  // namespace planar
