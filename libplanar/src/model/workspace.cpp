#include <algorithm>
#include <variant>

#include "model/solve_once.hpp"
#include "model/turn_workspace.hpp"

namespace planar {

/// With or without turn rules.
class AnyWorkspace {
 public:
  AnyWorkspace(PreparedNetwork prepared, TurnRules turns, Queries queries)
      : network_(prepared.network()),
        engine_(turns.empty()
                    ? Engine(std::in_place_type<PlainWorkspace>, std::move(prepared), queries)
                    : Engine(std::in_place_type<TurnWorkspace>, std::move(prepared),
                             std::move(turns), queries)) {}

  /// `sides` is `Terminals`, or two sets.
  template <class... Sides>
  Solution solve(const SolveOptions& options, const Sides&... sides) {
    const Stopwatch marking;
    const TerminalRoles roles(network_, sides...);
    const double marked = marking.seconds();
    Solution solution =
        std::visit([&](auto& engine) { return engine.solve(roles, options); }, engine_);
    solution.seconds.solve += marked;
    return solution;
  }

 private:
  using Engine = std::variant<PlainWorkspace, TurnWorkspace>;

  Network network_;
  Engine engine_;
};

struct Workspace::State : AnyWorkspace {
  using AnyWorkspace::AnyWorkspace;
};

Workspace::Workspace(PreparedNetwork prepared) : Workspace(std::move(prepared), {}) {}

Workspace::Workspace(PreparedNetwork prepared, TurnRules turns)
    : state_(std::make_unique<State>(std::move(prepared), std::move(turns), Queries::many)) {}

Workspace::Workspace(Workspace&&) noexcept = default;
Workspace& Workspace::operator=(Workspace&&) noexcept = default;
Workspace::~Workspace() = default;

Solution Workspace::solve(const Terminals& terminals, const SolveOptions& options) {
  return state_->solve(options, terminals);
}

Solution Workspace::solve_between(const NodeSet& sources, const NodeSet& sinks,
                                  const SolveOptions& options) {
  return state_->solve(options, sources, sinks);
}

Solution solve_once(const PreparedNetwork& prepared, const TurnRules& turns,
                    const Terminals& terminals, const SolveOptions& options) {
  return AnyWorkspace(prepared, turns, expected_queries(prepared)).solve(options, terminals);
}

Solution solve(const PreparedNetwork& prepared, const Terminals& terminals,
               const SolveOptions& options) {
  return solve_once(prepared, {}, terminals, options);
}

std::int64_t Solution::stat(std::string_view name) const {
  const auto found = std::ranges::find(stats, name, &Statistic::name);
  return found == stats.end() ? 0 : found->value;
}

}  // namespace planar
