#include <algorithm>
#include <variant>

#include "model/turn_workspace.hpp"

namespace planar {

struct Workspace::State {
  explicit State(PreparedNetwork prepared)
      : engine(std::in_place_type<PlainWorkspace>, std::move(prepared)) {}
  State(PreparedNetwork prepared, TurnRules turns)
      : engine(std::in_place_type<TurnWorkspace>, std::move(prepared), std::move(turns)) {}

  std::variant<PlainWorkspace, TurnWorkspace> engine;
};

Workspace::Workspace(PreparedNetwork prepared) : Workspace(std::move(prepared), {}) {}

Workspace::Workspace(PreparedNetwork prepared, TurnRules turns)
    : state_(turns.empty() ? std::make_unique<State>(std::move(prepared))
                           : std::make_unique<State>(std::move(prepared), std::move(turns))) {}

Workspace::Workspace(Workspace&&) noexcept = default;
Workspace& Workspace::operator=(Workspace&&) noexcept = default;
Workspace::~Workspace() = default;

Solution Workspace::solve(const Terminals& terminals, const SolveOptions& options) {
  return std::visit([&](auto& engine) { return engine.solve(terminals, options); }, state_->engine);
}

Solution solve(const PreparedNetwork& prepared, const Terminals& terminals,
               const SolveOptions& options) {
  return Workspace(prepared).solve(terminals, options);
}

std::int64_t Solution::stat(std::string_view name) const {
  const auto found = std::ranges::find(stats, name, &Statistic::name);
  return found == stats.end() ? 0 : found->value;
}

}  // namespace planar
