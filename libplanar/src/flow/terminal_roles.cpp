#include "flow/terminal_roles.hpp"

#include <fmt/format.h>

#include "planar/error.hpp"

namespace planar {

TerminalRoles::TerminalRoles(const Network& network, const Terminals& terminals)
    : TerminalRoles(network, {network, terminals.sources}, {network, terminals.sinks}) {}

TerminalRoles::TerminalRoles(const Network& network, NodeSet sources, NodeSet sinks)
    : sets_{std::move(sources), std::move(sinks)} {
  for (std::size_t i = 0; i < sets_.size(); ++i) {
    if (sets_[i].empty())
      throw Error(Fault::bad_input, "a flow needs at least one source and one sink");
    if (sets_[i].node_count() != network.node_count())
      throw Error(Fault::bad_input, "the terminals are those of another network");
    firsts_[i] = sets_[i].first_shared(sets_[i]);
  }
  if (const Node both = sets_[0].first_shared(sets_[1]); both != none<Node>) {
    throw Error(Fault::bad_input,
                fmt::format("node {} is both a source and a sink. Remove it from one side",
                            index_of(both)));
  }
}

std::span<const Node> TerminalRoles::all() const {
  if (listed_.empty()) {
    listed_ = sets_[0].nodes();
    const std::vector<Node> sinks = sets_[1].nodes();
    listed_.insert(listed_.end(), sinks.begin(), sinks.end());
  }
  return listed_;
}

}  // namespace planar
