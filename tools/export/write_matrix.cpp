#include "common/passwords.hpp"
#include "common/strings.hpp"
#include "common/vocabulary.hpp"
#include "export/old_layers.hpp"
#include "export/preflight.hpp"
#include "export/staged_files.hpp"
#include "planarflow/matrix.hpp"

namespace planarflow {
namespace {

MatrixSummary write_table(const Dataset& dataset, const Destination& destination,
                          const std::function<MatrixSummary(OutputFile&)>& fill) {
  check_table_destination(destination);
  const Destination guarded = sparing(destination, dataset);
  StagedFiles staged(guarded);
  OutputFile file(staged.stage(guarded.path), guarded.path);
  MatrixSummary summary = fill(file);
  file.close();
  outdate_old_result(guarded, staged);
  staged.commit();
  return summary;
}

}  // namespace

void check_table_destination(const Destination& destination) {
  if (!ascii_lowercase(destination.path).ends_with(".csv"))
    fail(Fault::bad_usage, "{}: this table is written as .csv", destination.path);
  const StagedFiles trial(destination);
}

MatrixSummary write_matrix(const Dataset& dataset, const PairSource& pairs,
                           const Destination& destination, const MatrixOptions& options) {
  return write_table(dataset, destination, [&](OutputFile& file) {
    file.write_row({"from", "to", "value", "error"});
    const auto write = [&](const Pair& pair) {
      file.write_row(
          {without_passwords(pair.from), without_passwords(pair.to), pair.value, pair.error});
    };
    return matrix(dataset, pairs, write, options);
  });
}

MatrixSummary write_square_matrix(const Dataset& dataset, const std::vector<Zone>& zones,
                                  const Destination& destination, const MatrixOptions& options) {
  return write_table(dataset, destination, [&](OutputFile& file) {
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
    return matrix(dataset, all_pairs(dataset, zones), add, options);
  });
}

}  // namespace planarflow
