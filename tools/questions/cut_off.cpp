#include "questions/cut_off.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include "common/vocabulary.hpp"

namespace planarflow {
namespace {

enum class Role { source, sink };

/// Finds the nodes that have an open route to a sink, or from a source. It searches darts, since
/// under turn rules the way on from a node depends on the way in, and only as far as it is asked.
class Reach {
 public:
  /// For the nodes of the terminals that have this role.
  Reach(const planar::Problem& problem, Role role)
      : network_(problem.prepared.network()),
        rules_(problem.turns),
        role_(role),
        states_(network_.node_count(), State::unseen),
        is_taken_(network_.dart_count()),
        is_reversible_(network_.edge_count()) {
    for (const Edge edge : problem.contraflow) is_reversible_[edge] = true;
    for (const auto& [node, limit] : problem.terminals.node_limits) {
      if (limit == 0) states_[node] = State::blocked;
    }
    for (const auto& [nodes, limit] :
         role == Role::source ? problem.terminals.sinks : problem.terminals.sources) {
      for (const Node node : nodes) {
        if (limit > 0) enter(node, none<Dart>);
      }
    }
  }

  bool includes(Node node) {
    while (states_[node] == State::unseen && next_ < queue_.size()) {
      const Dart dart = queue_[next_++];
      enter(network_.head(dart), dart);
    }
    return states_[node] > State::blocked;
  }

 private:
  enum class State : std::uint8_t { unseen, blocked, entered, exhausted };

  /// A search from the sinks runs against the traffic.
  bool is_open(Dart dart) const {
    return network_.capacity(role_ == Role::sink ? dart : reverse(dart)) > 0 ||
           (is_reversible_[edge_of(dart)] &&
            network_.capacity(role_ == Role::sink ? reverse(dart) : dart) > 0);
  }

  bool may_follow(Dart in, Dart out) const {
    if (in == none<Dart> || rules_.empty()) return true;
    return role_ == Role::sink ? rules_.allows(in, out) : rules_.allows(reverse(out), reverse(in));
  }

  // Where no rule is, only turning back is forbidden, so a second way in leaves no way out untried.
  void enter(Node node, Dart in) {
    State& state = states_[node];
    if (state == State::blocked || state == State::exhausted) return;
    state =
        rules_.empty() || in == none<Dart> || (state == State::entered && !rules_.has_rule(node))
            ? State::exhausted
            : State::entered;
    for (const Dart out : network_.darts_from(node)) {
      if (is_taken_[out] || !is_open(out) || !may_follow(in, out)) continue;
      is_taken_[out] = true;
      queue_.push_back(out);
    }
  }

  const planar::Network& network_;
  const planar::TurnRules& rules_;
  Role role_;
  IdVector<Node, State> states_;
  IdVector<Dart, bool> is_taken_;
  IdVector<Edge, bool> is_reversible_;
  std::vector<Dart> queue_;
  std::size_t next_ = 0;
};

/// A terminal's nodes, with the parts of a split node as one.
struct Split {
  std::vector<Node> reached;
  std::vector<Node> cut_off;

  Split(const Dataset& dataset, std::span<const Node> nodes, Reach& reach) {
    for (const Node node : nodes) {
      if (reach.includes(node)) {
        reached.push_back(node);
        continue;
      }
      const std::span<const Node> parts = dataset.parts_of(node);
      const auto stands_for_it = [&](Node part) {
        return std::ranges::binary_search(nodes, part) && (part < node || reach.includes(part));
      };
      if (std::ranges::none_of(parts, stands_for_it)) cut_off.push_back(node);
    }
  }
};

/// The largest group of cut-off nodes that has no reached one within about a kilometre. Nodes fall
/// into squares of that size, and squares that touch make a piece.
std::vector<Node> largest_remote_piece(const Dataset& dataset, const Split& split) {
  constexpr double square_metres = 1000;
  if (dataset.drawing().empty() || !dataset.crs.known()) return {};
  const Box box =
      dataset.crs.box_around(dataset.drawing().position(split.cut_off.front()), square_metres / 2);
  using Square = std::pair<double, double>;
  const auto square_of = [&](Node node) {
    const Point at = dataset.drawing().position(node);
    return Square(std::floor(at.x / (box.high.x - box.low.x)),
                  std::floor(at.y / (box.high.y - box.low.y)));
  };
  std::map<Square, std::vector<Node>> unvisited;
  for (const Node node : split.cut_off) unvisited[square_of(node)].push_back(node);
  std::vector<Square> with_route(split.reached.size());
  std::ranges::transform(split.reached, with_route.begin(), square_of);
  std::ranges::sort(with_route);

  std::vector<Node> largest;
  while (!unvisited.empty()) {
    std::vector<Node> piece;
    bool is_remote = true;
    for (std::vector<Square> open{unvisited.begin()->first}; !open.empty();) {
      const Square square = open.back();
      open.pop_back();
      is_remote = is_remote && !std::ranges::binary_search(with_route, square);
      const auto found = unvisited.extract(square);
      if (found.empty()) continue;
      piece.insert(piece.end(), found.mapped().begin(), found.mapped().end());
      for (const int east : {-1, 0, 1}) {
        for (const int north : {-1, 0, 1})
          open.emplace_back(square.first + east, square.second + north);
      }
    }
    if (is_remote && piece.size() > largest.size()) largest = std::move(piece);
  }
  return largest;
}

class SideSurvey {
 public:
  SideSurvey(const planar::Problem& problem, const planar::Problem* before, Role role,
             const Dataset& dataset)
      : dataset_(dataset), role_(role), before_(before), reach_(problem, role) {}

  void survey(Terminal& terminal) {
    const Split split(dataset_, terminal.nodes, reach_);
    terminal.cut_off = split.cut_off.size();
    if (split.cut_off.empty()) return;
    const std::vector<Node> part = real_part(terminal, split);
    terminal.is_severed = !part.empty();
    if (part.empty() || severed_++ > 0) return;
    first_ =
        fmt::format("{} of the {} nodes of {} {}, such as {}", terminal.cut_off,
                    split.reached.size() + terminal.cut_off, in_quotes(terminal.text),
                    role_ == Role::source ? "can reach no sink" : "can be reached from no source",
                    example_in(part));
  }

  std::optional<std::string> warning() const {
    if (severed_ == 0) return std::nullopt;
    return fmt::format(
        "{}{}. The value holds only for the rest. To learn why, ask for such a node alone", first_,
        severed_ == 1 ? "" : fmt::format(", and so for {} more of the terminals", severed_ - 1));
  }

 private:
  /// Nearly any area has a few stubs and private yards without a route. What counts is a tenth of
  /// the terminal, a piece of it that lies apart, or a few streets that the changes have severed.
  std::vector<Node> real_part(const Terminal& terminal, const Split& split) {
    constexpr std::size_t least_severed_nodes = 10;
    if (before_ != nullptr) {
      if (!old_reach_) old_reach_.emplace(*before_, role_);
      std::vector<Node> severed = split.cut_off;
      std::erase_if(severed, [&](Node node) { return !old_reach_->includes(node); });
      if (severed.size() >= least_severed_nodes) return severed;
    }
    if (10 * split.cut_off.size() >= terminal.nodes.size()) return split.cut_off;
    std::vector<Node> piece = largest_remote_piece(dataset_, split);
    if (100 * piece.size() < terminal.nodes.size()) piece.clear();
    return piece;
  }

  /// One of the nodes, on a street with a name if there is one.
  std::string example_in(std::span<const Node> nodes) const {
    for (const Node node : nodes) {
      for (const Dart dart : dataset_.network().darts_from(node)) {
        if (const std::string_view name = dataset_.name(edge_of(dart)); !name.empty())
          return fmt::format("node {} on {}", shortened(dataset_.id(node)), shortened(name));
      }
    }
    return "node " + shortened(dataset_.id(nodes.front()));
  }

  const Dataset& dataset_;
  Role role_;
  const planar::Problem* before_;
  Reach reach_;
  std::optional<Reach> old_reach_;
  std::size_t severed_ = 0;
  std::string first_;
};

}  // namespace

void report_cut_off(const planar::Problem& problem, const planar::Problem* before, Answer& answer) {
  for (const Role role : {Role::source, Role::sink}) {
    std::vector<Terminal>& side = role == Role::source ? answer.sources : answer.sinks;
    const bool flows = answer.solution.value > 0;
    if (flows && side.size() == 1 && side.front().nodes.size() == 1) continue;
    SideSurvey survey(problem, before, role, answer.dataset);
    for (Terminal& terminal : side) survey.survey(terminal);
    if (auto warning = survey.warning(); warning && flows)
      answer.warnings.push_back(std::move(*warning));
  }
}

}  // namespace planarflow
