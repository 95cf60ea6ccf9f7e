// As `write_measurements` and `write_plot`, but the files appear with the rest of the batch.
#pragma once

#include <span>
#include <string_view>

#include "output/output_batch.hpp"
#include "planarflow/lab.hpp"

namespace planarflow {

void stage_measurements(std::span<const Measurement> measurements, const Destination& csv,
                        OutputBatch& batch);
void stage_plot(std::span<const PowerLaw> laws, std::string_view x, std::string_view y,
                const Destination& svg, OutputBatch& batch);

}  // namespace planarflow
