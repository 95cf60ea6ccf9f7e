#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include <tbb/global_control.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "common/vocabulary.hpp"
#include "planarflow/layers.hpp"
#include "planarflow/map.hpp"
#include "planarflow/read.hpp"
#include "planarflow/report.hpp"

namespace planarflow::cli {

enum class Places { skip, read };

/// The options of every command that reads a network, and what they do.
class CommonOptions {
 public:
  OptionGroup input_group();
  OptionGroup fields_group();
  OptionGroup output_group(const std::string& output_help, Values formats);
  /// The same for a result with these layers and a map.
  OptionGroup result_group(const std::string& layers);

  Option decimal_mark_option();

  /// Throws now what writing the outputs would throw after the work.
  void check_outputs() const;

  /// Writes the layers and the map that were asked for, and returns their files.
  template <class Result>
  std::vector<std::string> write_outputs(const Result& result, const Dataset& dataset) const {
    check_outputs();  // Only now are all inputs known, and neither output may go out alone.
    std::vector<std::string> files;
    if (has_layers()) files = write(layers_of(result), dataset);
    for (const std::string& map : maps()) {
      write_map(result, destination(map), map_options_);
      files.push_back(map);
    }
    return files;
  }

  /// Prints its warnings, writes its outputs and prints its report. Returns the exit status.
  template <class Result>
  int deliver(const Result& result, const Dataset& dataset,
              const std::vector<std::string>& warnings) const {
    warn(warnings);
    const std::vector<std::string> files = write_outputs(result, dataset);
    print_result(report(result, style()));
    announce_written(files);
    return exit_success;
  }

  /// To the output, with its warnings printed. Returns the files.
  std::vector<std::string> write(std::span<const Layer> layers, const Dataset& dataset) const;

  Dataset read(Places places);
  /// All that was read, which no `destination` replaces.
  const InputFiles& inputs() const { return inputs_; }

  Style style() const { return json_ ? Style::json : Style::text; }
  int threads() const { return read_options_.threads; }
  DecimalMark decimal_mark() const { return read_options_.decimal_mark; }
  bool has_map() const { return !maps().empty(); }
  bool has_output() const { return !output_.empty(); }
  void require_output() const;
  Destination destination(const std::string& path) const;
  Destination destination() const { return destination(output_); }

  /// These are silent under --quiet.
  void warn(const std::vector<std::string>& warnings) const;
  void announce_written(const std::vector<std::string>& files) const;
  Progress progress() const;

 private:
  /// That of --map, and the output if its extension is a map's.
  std::vector<std::string> maps() const;
  bool has_layers() const { return has_output() && !(draws_maps_ && names_a_map(output_)); }

  std::string input_;
  InputFiles inputs_;
  ReadOptions read_options_;
  std::string turns_;
  std::string output_;
  bool draws_maps_ = false;
  std::string map_;
  MapOptions map_options_;
  bool overwrite_ = false;
  bool json_ = false;
  bool quiet_ = false;
  std::optional<tbb::global_control> thread_limit_;
};

}  // namespace planarflow::cli
