// The solvers that `SolveOptions::solver` can name.
#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace planar {

/// What a solver needs of the network and the terminals.
enum class Requirement {
  any_network,
  plane,           ///< No crossings.
  one_face,        ///< No crossings, and the sources and the sinks in two stretches along one face.
  drawing,         ///< Coordinates.
  drawn_one_face,  ///< Coordinates, and terminals as for `one_face` once each crossing is a node.
};

/// The kind of a solver. The tuned ones work on the kernel, and `auto` is one of them.
enum class Family { tuned, planar, nearly_planar, general };

/// One option of a solver.
struct SolverOption {
  std::string_view name;
  std::string_view default_value;
  std::vector<std::string_view> choices;  ///< Empty where the value is a whole number.
  std::string_view meaning;
};

/// What the manual and the command line say about a solver.
struct SolverInfo {
  std::string_view name;
  Requirement requirement = Requirement::any_network;
  std::string_view bound;  ///< Worst-case time, for n nodes and m edges.
  std::string_view publication;
  std::string_view use;  ///< When to choose it.
  std::vector<SolverOption> options = {};
  Family family = Family::tuned;
};

/// All solvers.
std::span<const SolverInfo> solvers();

/// The requirement in words.
std::string_view describe(Requirement requirement);

/// Whether the solver can run under turn rules. They break planarity, so those that rest on it
/// cannot.
bool obeys_turns(std::string_view choice);

/// Throws Fault::bad_usage unless `choice` is a well-formed NAME[:option=value,...].
void check_solver_choice(std::string_view choice);

}  // namespace planar
