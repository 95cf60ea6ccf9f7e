// The maximum-flow and shortest-path formats of the DIMACS implementation challenges.
#include <optional>

#include "fields/field_choice.hpp"
#include "models/node_files.hpp"
#include "models/numbered_nodes.hpp"
#include "readers.hpp"

namespace planarflow {
namespace {

/// The first word of the next line that is no comment, in lower case. Empty at the end.
std::string next_descriptor(WordLines& lines) {
  while (lines.next_line()) {
    std::string descriptor = ascii_lowercase(lines.word());
    if (!descriptor.starts_with('c')) return descriptor;
  }
  return "";
}

void expect_end(WordLines& lines) {
  if (const std::string_view extra = lines.word(); !extra.empty()) {
    lines.reject(fmt::format("{} follows the last field", in_quotes(extra)));
  }
}

/// The PACE challenge's undirected graphs have a line "u v" for each edge. Each gets the
/// capacity 1.
std::int64_t read_pace_edges(WordLines& lines, NumberedNodes& nodes, std::int64_t announced,
                             NetworkBuilder& builder) {
  std::int64_t edges = 0;
  while (edges < announced && lines.next_line()) {
    if (lines.rest_of_line().starts_with('c')) continue;
    const Node tail = nodes.read(lines);
    const Node head = nodes.read(lines);
    expect_end(lines);
    builder.add_edge(builder.add_feature({std::to_string(++edges)}), tail, head,
                     {{Decimal{1}}, {Decimal{builder.options().directed ? 0U : 1U}}});
  }
  return edges;
}

enum class ArcNumber { capacity, length };

void read_arc(WordLines& lines, NumberedNodes& nodes, std::int64_t id, ArcNumber number,
              NetworkBuilder& builder) {
  const Node tail = nodes.read(lines);
  const Node head = nodes.read(lines);
  const Feature feature = builder.add_feature({std::to_string(id)});
  Decimal capacity{1};  // The builder has the one that the options give.
  if (number == ArcNumber::capacity) {
    capacity = lines.amount("capacity");
  } else if (const std::optional<double> length = parse_double(lines.word())) {
    builder.set("length", *length);
  } else {
    lines.reject("expected 'a FROM TO LENGTH'");
  }
  builder.add_edge(feature, tail, head,
                   {{capacity}, {builder.options().undirected ? capacity : Decimal{}}});
}

void place_nodes(const NumberedPositions& positions, NetworkBuilder& builder) {
  for (const Node node : planar::first_ids<Node>(positions.empty() ? 0 : builder.node_count())) {
    const auto found = positions.find(parse_integer(builder.id(node)).value_or(0));
    if (found != positions.end()) builder.place(node, found->second);
  }
}

}  // namespace

void read_dimacs(const std::string& path, NetworkBuilder& builder) {
  const std::string text = read_text(path, builder.input(), builder.reading());
  WordLines lines(builder.input(), text);
  const std::string problem = next_descriptor(lines) == "p" ? ascii_lowercase(lines.word()) : "";
  if (!is_one_of(problem, {"max", "sp", "tw"}))
    lines.reject("expected 'p max NODES ARCS' or 'p sp NODES ARCS', which starts a DIMACS problem");
  if (problem == "sp" && !constant_capacity(builder.options())) {
    fail(
        "{}: is a shortest-path problem, so its numbers are lengths and not capacities. Give each "
        "arc one with --capacity NUMBER",
        builder.input());
  }
  const std::int64_t node_count = announced_count(lines, "nodes", planar::max_nodes);
  const std::int64_t announced_arcs = announced_count(lines, "arcs", planar::max_edges);
  expect_end(lines);
  NumberedNodes nodes(builder, node_count, text.size());

  planar::Terminals& terminals = builder.dataset().default_terminals;
  std::int64_t arcs = 0;
  if (problem == "tw") arcs = read_pace_edges(lines, nodes, announced_arcs, builder);
  for (std::string kind = next_descriptor(lines); !kind.empty(); kind = next_descriptor(lines)) {
    if (kind == "a") {
      if (++arcs > announced_arcs) {
        lines.reject(fmt::format("there are more arcs than the {} announced", announced_arcs));
      }
      read_arc(lines, nodes, arcs, problem == "sp" ? ArcNumber::length : ArcNumber::capacity,
               builder);
      builder.report_progress("reading arcs", lines.share_read());
    } else if (kind == "n") {
      const Node node = nodes.read(lines);
      const std::string role = ascii_lowercase(lines.word());
      if (role != "s" && role != "t") lines.reject("expected 'n NODE s' or 'n NODE t'");
      (role == "s" ? terminals.sources : terminals.sinks).push_back(node);
    } else {
      lines.reject(fmt::format("a line starts with c, n or a, not {}", in_quotes(kind)));
    }
    expect_end(lines);
  }
  if (arcs < announced_arcs) {
    fail(
        "{}: announces {} arcs but has {}, so it is probably truncated. Fetch it again, or "
        "correct its 'p' line",
        builder.input(), announced_arcs, arcs);
  }
  if (problem == "sp") place_nodes(read_dimacs_positions(path, builder), builder);
  builder.dataset().format = "DIMACS";
}

}  // namespace planarflow
