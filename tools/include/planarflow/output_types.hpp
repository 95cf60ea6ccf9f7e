// The types by which each question's header declares its layers, report and map. They are defined
// in layers.hpp and report.hpp.
#pragma once

namespace planarflow {
struct Layer;
struct Destination;
enum class Style;

}  // namespace planarflow
