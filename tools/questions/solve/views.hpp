// The parts of an answer's result. A question that builds on `solve` puts them together anew.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/map/map.hpp"
#include "core/result/changed_edges.hpp"
#include "core/result/sections.hpp"

namespace planarflow {

/// It refers to the answer.
Result result_of(const Answer& answer);
Json::Members answer_members(const Answer& answer);

Sections sections_of(const Answer& answer);
TextTable sides_table(const Answer& answer);
/// The value, the terminals and the consequences.
Section answer_heading(const Answer& answer);
/// What the changes and the turn rules did, and the time that the demand needs; one sentence each.
std::vector<std::string> consequences(const Answer& answer);
/// What was verified, without a full stop.
std::string_view proof_text(const Answer& answer);

extern const LayerType flow_type, cut_type, terminals_type, routes_type;
Layer flow_layer(const Answer& answer);
std::vector<Layer::Field> cut_fields();
void emit_cut_entry(const Dataset& dataset, const CutEntry& entry, const Layer::Emit& emit);
Layer cut_layer(const Answer& answer);
Layer terminals_layer(const Answer& answer);

// In the order of their fields, for those who read the rows.
enum FlowField : std::size_t { flow_amount = 5, flow_saturation = 7 };
enum TerminalField : std::size_t { terminal_role = 0, terminal_flow = 3 };

/// What each node sends, less what it takes.
std::unordered_map<planar::Node, planar::Capacity> net_outflows(const Answer& answer);

Map map_of(const Answer& answer);
/// With the brief, the terminals' areas and their names.
Map base_map(const Answer& answer);
/// The last pen is for full edges.
void add_flow(Map& map, const Answer& answer, std::vector<Pen> pens);
/// In an area only the nodes that take part, as it may have thousands.
void add_terminal_nodes(Map& map, const Answer& answer);

}  // namespace planarflow
