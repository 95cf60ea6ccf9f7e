// A matrix as a CSV file, which is written while its pairs are solved.
#include "common/passwords.hpp"
#include "common/strings.hpp"
#include "common/vocabulary.hpp"
#include "output/old_layers.hpp"
#include "output/output_batch.hpp"
#include "output/preflight.hpp"
#include "questions/matrix/matrix.hpp"

namespace planarflow {
namespace {

MatrixSummary write_table(const Dataset& dataset, const Destination& destination,
                          const std::function<MatrixSummary(OutputFile&)>& fill) {
  check_table_destination(destination);
  const Destination guarded = with_inputs_of(destination, dataset);
  OutputBatch batch;
  MatrixSummary summary;
  StagedFiles& staged = batch.add_file(guarded, [&](OutputFile& file) { summary = fill(file); });
  staged.survey_later([&] { outdate_old_result(guarded, staged); });
  batch.commit();
  return summary;
}

}  // namespace

MatrixSummary write_pair_table(const PairSource& pairs, const Destination& destination,
                               const MatrixOptions& options, Run& run) {
  return write_table(run.dataset, destination, [&](OutputFile& file) {
    file.write_row({"from", "to", "value", "error"});
    const auto write = [&](const Pair& pair) {
      file.write_row(
          {without_passwords(pair.from), without_passwords(pair.to), pair.value, pair.error});
    };
    return solve_pairs(pairs, write, options, run);
  });
}

MatrixSummary write_square_table(const std::vector<Zone>& zones, const Destination& destination,
                                 const MatrixOptions& options, Run& run) {
  return write_table(run.dataset, destination, [&](OutputFile& file) {
    std::vector<std::string> header{"from"};
    for (const Zone& zone : zones) header.push_back(without_passwords(zone.name));
    file.write_row(header);

    // The pairs come row by row and without the diagonal, so only one row is held.
    std::size_t row = 0;
    std::vector<std::string> cells;
    const auto write_row_if_full = [&] {
      if (cells.size() + 1 != zones.size()) return;
      cells.emplace(cells.begin() + static_cast<std::ptrdiff_t>(row));
      cells.insert(cells.begin(), header[++row]);
      file.write_row(cells);
      cells.clear();
    };
    write_row_if_full();  // A single zone has no pair.
    const auto add = [&](const Pair& pair) {
      cells.push_back(pair.error.empty() ? pair.value : "error: " + pair.error);
      write_row_if_full();
    };
    return solve_pairs(all_pairs(run.dataset, zones), add, options, run);
  });
}

MatrixSummary write_matrix(const Dataset& dataset, const PairSource& pairs,
                           const Destination& destination, const MatrixOptions& options) {
  Run run(dataset, options.progress);
  return write_pair_table(pairs, destination, options, run);
}

MatrixSummary write_square_matrix(const Dataset& dataset, const std::vector<Zone>& zones,
                                  const Destination& destination, const MatrixOptions& options) {
  Run run(dataset, options.progress);
  return write_square_table(zones, destination, options, run);
}

}  // namespace planarflow
