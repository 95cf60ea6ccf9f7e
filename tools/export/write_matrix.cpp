#include "common/passwords.hpp"
#include "common/strings.hpp"
#include "common/vocabulary.hpp"
#include "export/old_layers.hpp"
#include "export/preflight.hpp"
#include "export/staged_files.hpp"
#include "planarflow/matrix.hpp"

namespace planarflow {

void check_table_destination(const Destination& destination) {
  if (!ascii_lowercase(destination.path).ends_with(".csv"))
    fail(Fault::bad_usage, "{}: this table is written as .csv", destination.path);
  const StagedFiles trial(destination);
}

MatrixSummary write_matrix(const Dataset& dataset, const PairSource& pairs,
                           const Destination& destination, const MatrixOptions& options) {
  check_table_destination(destination);
  const Destination guarded = sparing(destination, dataset);
  StagedFiles staged(guarded);
  OutputFile file(staged.stage(guarded.path), guarded.path);
  file.write_row({"from", "to", "value", "error"});
  const auto write = [&](const Pair& pair) {
    file.write_row(
        {without_passwords(pair.from), without_passwords(pair.to), pair.value, pair.error});
  };
  MatrixSummary summary = matrix(dataset, pairs, write, options);
  file.close();
  outdate_old_result(guarded, staged);
  staged.commit();
  return summary;
}

}  // namespace planarflow
