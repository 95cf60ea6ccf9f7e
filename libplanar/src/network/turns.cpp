#include "planar/turns.hpp"

#include "planar/error.hpp"
#include "sort_unique.hpp"

namespace planar {
namespace {

bool darts_meet(const Network& network, Turn turn) {
  return std::max(index_of(turn.from), index_of(turn.onto)) < network.dart_count() &&
         network.head(turn.from) == network.tail(turn.onto);
}

}  // namespace

TurnRules::TurnRules(const Network& network, std::vector<Turn> forbidden) {
  if (!std::ranges::all_of(forbidden, [&](Turn turn) { return darts_meet(network, turn); }))
    throw Error(Fault::bad_input, "a turn must lead from a dart onto one that starts at its head");
  std::erase_if(forbidden, [](Turn turn) { return turn.onto == reverse(turn.from); });
  if (forbidden.empty()) return;
  sort_unique(forbidden);

  Table table{std::move(forbidden), IdVector<Node, bool>(network.node_count()),
              IdVector<Dart, bool>(network.dart_count()), network.heads()};
  for (const Turn turn : table.forbidden) {
    table.at_node[network.head(turn.from)] = true;
    table.after_dart[turn.from] = true;
  }
  table_ = std::make_shared<const Table>(std::move(table));
}

bool TurnRules::fits(const Network& network) const {
  const auto is_known = [&](Turn turn) {
    return darts_meet(network, turn) && has_rule(network.head(turn.from));
  };
  return empty() || (table_->at_node.size() == network.node_count() &&
                     table_->after_dart.size() == network.dart_count() &&
                     (table_->heads.is_copy_of(network.heads()) ||
                      std::ranges::all_of(forbidden(), is_known)));
}

}  // namespace planar
