// Results as text for people and as JSON for programs. Amounts are exact in both. The
// answers that have maps too have their `report` in their own headers.
#pragma once

#include <string>

#include "planarflow/answer.hpp"
#include "planarflow/applications.hpp"
#include "planarflow/convert.hpp"
#include "planarflow/evacuation.hpp"
#include "planarflow/lab.hpp"
#include "planarflow/matrix.hpp"
#include "planarflow/overview.hpp"

namespace planarflow {

enum class Style { text, json };

std::string report(const MatrixSummary& summary, Style style);
std::string report(const Dataset& dataset, const Conversion& conversion);  ///< As JSON.
std::string report(const Assignment& assignment, Style style);
std::string report(const WeakestCut& weakest, Style style);
std::string report(const Distribution& distribution, Style style);
std::string report(const planar::ZeroOneMatrix& matrix, Style style);
std::string report(std::span<const Measurement> measurements, std::span<const PowerLaw> laws,
                   Style style);
std::string report_places(const Dataset& dataset, Style style);
std::string report_solvers(Style style);
std::string solver_table();  ///< In Markdown.

}  // namespace planarflow
