// The two ways in which an offer gets its projects and their names. Each returns their costs.
#pragma once

#include "questions/upgrade/offer.hpp"

namespace planarflow {

std::vector<Decimal> offer_rows(std::span<const ProjectRow> rows,
                                std::span<const planar::NodeLimit> limits,
                                const Arguments& arguments, Run& run, Offer& offer);
std::vector<Decimal> offer_lanes(const Arguments& arguments, Offer& offer);

}  // namespace planarflow
