// Terminals, and the questions that are asked with them.
#include <map>
#include <tuple>

#include "bindings.hpp"
#include "planar/error.hpp"
#include "planarflow/matrix.hpp"
#include "planarflow/sweep.hpp"

namespace planarflow::python {
namespace {

using TextPairs = std::vector<std::pair<std::string, std::string>>;

Polyline points_at(const Coordinates& coordinates) {
  Polyline points;
  for (const auto& [x, y] : coordinates) points.push_back({x, y});
  return points;
}

TerminalSpec spec_from(const PlainSpec& plain) {
  const auto& [text, amount, geometry] = plain;
  TerminalSpec spec = geometry ? TerminalSpec{text} : TerminalSpec::parse(text);
  if (geometry) {
    TerminalSpec::Geometry form{.points = points_at(geometry->second)};
    for (const std::vector<Coordinates>& rings : geometry->first)
      std::ranges::transform(rings, std::back_inserter(form.polygons.emplace_back()), points_at);
    spec.form = std::move(form);
  }
  if (!amount) return spec;
  if (spec.has_limit())
    throw planar::Error(planar::Fault::bad_usage, text + ": has two limits. Keep one");
  spec.limit = planar::parse_decimal(*amount);
  if (!spec.limit || spec.limit->negative) {
    throw planar::Error(planar::Fault::bad_usage,
                        text + ": '" + *amount + "' is no capacity. Give a number of 0 or more");
  }
  return spec;
}

std::vector<Change> changes_from(const PlainSpecs& capacities, const PlainSpecs& contraflow = {}) {
  std::vector<Change> changes;
  for (const PlainSpec& plain : capacities) {
    const auto& [text, amount, geometry] = plain;
    Change change = geometry ? Change{spec_from({text, {}, geometry})} : Change::closing(text);
    if (amount) change.capacity = spec_from(plain).limit;
    changes.push_back(std::move(change));
  }
  for (const PlainSpec& plain : contraflow) {
    const auto& [text, amount, geometry] = plain;
    changes.push_back(geometry ? Change{spec_from(plain), std::nullopt, Change::Kind::contraflow}
                               : Change::contraflow(text));
  }
  return changes;
}

Question make_question(const PlainSpecs& from, const PlainSpecs& to, const PlainSpecs& junctions,
                       const PlainSpecs& changes, const PlainSpecs& contraflow,
                       std::optional<double> demand, bool routes, const std::string& cut,
                       const std::string& solver, const std::string& turns) {
  if (cut != "source" && cut != "sink") throw py::value_error("cut is 'source' or 'sink'");
  return {.from = specs_from(from),
          .to = specs_from(to),
          .options = {solver, cut == "sink" ? planar::CutSide::sink : planar::CutSide::source},
          .given = changes_from(junctions),
          .changes = changes_from(changes, contraflow),
          .demand = demand,
          .routes = routes,
          .turns = turns_named(turns)};
}

template <class Result, Result (*ask)(const Dataset&, const Question&)>
Result ask_until(const Dataset& dataset, Question question, const Stop& stop) {
  question.progress = stop.progress();
  return ask(dataset, question);
}

/// The question has no terminals of its own.
MatrixOptions matrix_options(const Question& question, int threads = 0, Progress progress = {}) {
  return {question.options.solver, threads,        std::move(progress),
          question.turns,          question.given, question.changes};
}

/// What holds for any pair: that the solver ignores turn rules, or that a change is doubtful.
std::vector<std::string> warnings_ahead(const Dataset& dataset, const Question& question) {
  const PairSource no_pairs{[] { return std::optional<Pair>(); }};
  try {
    return matrix(dataset, no_pairs, {}, matrix_options(question)).warnings;
  } catch (const planar::Error&) {  // The job itself reports an unknown solver or road.
    return {};
  }
}

/// Each pair's value, error, doubts and warnings.
auto solve_pairs(const Dataset& dataset, const TextPairs& texts,
                 const std::map<std::string, PlainSpec>& named, const Question& question,
                 int threads, const Stop& stop) {
  std::vector<Pair> pairs;
  pairs.reserve(texts.size());
  for (const auto& [from, to] : texts) pairs.push_back({from, to});
  std::vector<Zone> zones;
  zones.reserve(named.size());
  for (const auto& [name, plain] : named) zones.push_back({name, spec_from(plain)});
  using Sentences = std::vector<std::string>;
  std::vector<std::tuple<std::string, std::string, Sentences, Sentences>> results;
  matrix(
      dataset, listed_pairs(dataset, std::move(pairs), std::move(zones)),
      [&](const Pair& pair) {
        results.emplace_back(pair.value, pair.error, pair.doubts, pair.warnings);
      },
      matrix_options(question, threads, stop.progress()));
  return results;
}

/// The value, and whether it is exact.
std::pair<std::string, bool> try_scenario(const Sweep& sweep, const PlainSpecs& changes,
                                          const PlainSpecs& contraflow, const Stop& stop) {
  const Sweep::Value value = sweep.value_with(changes_from(changes, contraflow), stop.progress());
  return {planar::format_capacity(value.amount, value.decimals), value.is_exact};
}

}  // namespace

std::vector<TerminalSpec> specs_from(const PlainSpecs& plain) {
  std::vector<TerminalSpec> specs;
  std::ranges::transform(plain, std::back_inserter(specs), spec_from);
  return specs;
}

void bind_questions(py::module_& core) {
  py::class_<Question>(core, "Question")
      .def(py::init(&make_question))
      .def_readwrite("bounds", &Question::bounds)
      .def_readwrite("lane_range", &Question::lane_range);
  py::class_<Sweep>(core, "Sweep")
      .def(py::init<Dataset, Question>())
      .def("value_with", try_scenario, WithoutGil());
  core.def("solve", ask_until<Answer, solve>, WithoutGil());
  core.def("critical", ask_until<Ranking, critical>, WithoutGil());
  core.def("matrix", solve_pairs, WithoutGil());
  core.def("warnings_ahead", warnings_ahead, WithoutGil());
  core.def("info", info, WithoutGil());
}

}  // namespace planarflow::python
