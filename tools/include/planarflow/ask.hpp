// Any question by its name, as the command line, Python, Dask and QGIS ask it.
//
//     const Dataset town = read("samples/town.osm");
//     const Result result = ask("solve", town, {{"from", "Riverside"}, {"to", "Highfield"}});
//     std::cout << report(result, Style::text);
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "planar/error.hpp"
#include "planarflow/map.hpp"
#include "planarflow/report.hpp"

namespace planarflow {
/// A terminal or the place of a change, from a program. A point in its text is the decimal point.
struct Where {
  std::string text;  ///< As on the command line. For a geometry, what messages call it.
  std::optional<std::string> amount = std::nullopt;  ///< A terminal's limit, or a new capacity.
  std::optional<TerminalSpec::Geometry> geometry = std::nullopt;  ///< In the dataset's CRS.
  std::string name = {};                                          ///< Of a zone.
};

/// Rows in memory, where an option takes a file.
struct TableValue {
  Table table;
  std::string field = {};  ///< What would follow the file's name after an @.
};

/// Text is as on the command line, and "true" or "false" for a flag.
using OptionValue = std::variant<std::string, Where, TableValue, Population>;

/// Each value with the option's key, which is its long name without the dashes before it. An option
/// that may repeat comes once for each value.
using Options = std::vector<std::pair<std::string, OptionValue>>;

/// What the caller will make of a result. By that a question decides what is worth computing.
enum class Purpose {
  figures,  ///< Only the main figures, as for one row in a table of scenarios.
  program,  ///< JSON and layers.
  report,   ///< Text, for people.
  map,
};

struct Context {
  Purpose purpose = Purpose::program;
  Progress progress = {};     ///< Called on the caller's thread.
  std::stop_token stop = {};  ///< Any thread may end the work, which then throws `Cancelled`.
};

/// It is no std::exception, so that no reader takes it for a fault of its file.
struct Cancelled {};

class Json;
class Map;
class OutputBatch;
struct Section;

/// What every question gives, and all that reports, layers and maps are made from. Each view of it
/// is worked out only when it is asked for. Copies share the answer, and threads may share them.
struct Result {
  const Dataset* dataset = nullptr;   ///< With the changes made. Null without a network.
  std::vector<std::string> warnings;  ///< Messages write an option as `--key`.

  /// For `report`, `write_map` and `map_page`. A result need not have values or a map.
  std::function<Json()> values;
  std::function<std::vector<Section>()> sections;
  std::function<Map()> map;

  /// Their rows, like `dataset`, last as long as the result or a copy of it.
  std::vector<Layer> layers;
  /// By name, such as the flow on each edge.
  std::map<std::string, std::function<std::vector<std::int64_t>()>> arrays;
  std::shared_ptr<const Result> basis;  ///< The result that this one builds on, if any.

  InputFiles inputs;                 ///< All that the run read. Give them to each `Destination`.
  std::vector<std::string> written;  ///< The files that the question wrote itself.
  /// Set if a part of the work failed, such as some pairs of a matrix. The rest is still valid.
  std::optional<planar::Error> failure;

  std::shared_ptr<const void> answer;  ///< Keeps alive what the views read.
  std::string command = {};            ///< What was asked, as a map prints it.
  /// The formats that it writes in place of its layers, by their extension with its dot. Each gives
  /// its files and appends its warnings.
  std::map<std::string, std::function<std::vector<std::string>(const Destination&, OutputBatch&,
                                                               std::vector<std::string>&)>>
      exports = {};
};

/// Every question with its options, layers and figures, as JSON.
std::string describe();

/// Reads a network under those options that `describe` lists for the stage of reading. `doubts`
/// gets the numbers that could have been meant otherwise, such as 1.500.
ReadOptions read_options_of(const Options& options, const Context& context = {},
                            Findings* doubts = nullptr);

/// It changes nothing in the dataset, so any number of threads may ask at once. A question that
/// reads no network takes an empty one. Throws planar::Error.
Result ask(std::string_view question, const Dataset& dataset, const Options& options,
           const Context& context = {});

// These throw Fault::bad_usage for a view that the result does not have.
std::string report(const Result& result, Style style);
std::string map_page(const Result& result);
void write_map(const Result& result, const Destination& destination,
               const MapOptions& options = {});

/// The layers, or one of the result's `exports`. Returns the files, and appends what a format cuts
/// short.
std::vector<std::string> write_data(const Result& result, const Destination& destination,
                                    std::vector<std::string>& warnings);

/// The terminals and changes that options of `solve` state, for a `Sweep`. It reads no file.
Question question_of(const Options& options);

/// A scenario's name, and its cells by the keys of their options.
using ScenarioCells = std::pair<std::string, std::map<std::string, std::string>>;

/// The rows of a file for the option `scenarios`, for a program that shares out the work. It may
/// give any of them to `ask` as a `TableValue`.
std::vector<ScenarioCells> scenarios_in(const std::string& path, std::string_view question,
                                        const Dataset& dataset);

/// The people that options of `evacuate` state, on their nodes. As the value of `population` they
/// serve many scenarios, also on a machine that lacks their file.
Population population_of(const Dataset& dataset, const Options& options,
                         const Context& context = {});

}  // namespace planarflow
