#include "cli/common_options.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "common/strings.hpp"
#include "common/vocabulary.hpp"
#include "export/preflight.hpp"

namespace planarflow::cli {

OptionGroup CommonOptions::input_group() {
  ReadOptions& read = read_options_;
  return {"Input",
          {{"INPUT", &input_, "",
            "OSM, Overture, a GIS layer, PG:..., a table, TNTP, GMNS, MATSim, GraphML, DIMACS or "
            ".pfn; - is standard input",
            network_files()},
           {"--profile",
            &read.profile,
            "NAME|FILE.toml",
            "How tags become capacities: car (default), car-signals, rail or rail-normal",
            {profile_names(), {"toml"}}},
           {"--directed", &read.directed, "", "Rows that no field gives a direction are one-way"},
           {"--undirected", &read.undirected, "", "Such rows are two-way"},
           {"--crs", &read.crs, "CRS", "The input's CRS, such as EPSG:25832", {{"EPSG:"}, {"prj"}}},
           {"--encoding", &read.encoding, "NAME", "A text file's encoding, if it is not detected"},
           decimal_mark_option(),
           {"--threads", &read.threads, "N", "The most threads to use (default: one a core)"},
           {"--turns", &turns_, "obey|ignore",
            "Turn restrictions, and no reversing at switches (default: obey)",
            one_of({"obey", "ignore"})}}};
}

OptionGroup CommonOptions::fields_group() {
  ReadOptions& read = read_options_;
  FieldNames& fields = read.fields;
  return {
      "Layers and tables (fields are detected; 'none' switches one off)",
      {{"--layer", &read.layer, "NAME", "The layer or table, if there are several"},
       {"--where", &read.where, "SQL", "Keep the features that match"},
       {"--snap", &read.snap_metres, "METRES", "Join loose ends to a node or line that near"},
       {"--join-crossings", &read.join_crossings, "", "Join lines that cross on one level"},
       {"--capacity", FieldOrNumber{&fields.capacity}, "FIELD|NUMBER",
        "The capacity in each open direction"},
       {"--reverse-capacity", &fields.reverse_capacity, "FIELD", "The capacity against the line"},
       {"--direction", &fields.direction, "FIELD", "yes/no/-1, F/T/B, FT/TF/N or 1/-1/0"},
       {"--lanes", &fields.lanes, "FIELD", "Lanes, for the profile or to multiply the capacity"},
       {"--level", &fields.level, "FIELD", "A number; lines on other levels pass each other"},
       {"--name", &fields.name, "FIELD", "The street's name"},
       {"--id", &fields.id, "FIELD", "The line's id"},
       {"--source", &fields.source, "FIELD", "The id of the line's first node"},
       {"--target", &fields.target, "FIELD", "The id of its last node"}}};
}

void CommonOptions::require_output() const {
  if (!has_output()) fail(Fault::bad_usage, "-o is missing. Name the file to write");
}

OptionGroup CommonOptions::output_group(const std::string& output_help, Values formats) {
  return {"Output",
          {{"--json", &json_, "", "Print JSON"},
           {"-o,--output", &output_, "FILE", output_help, std::move(formats)},
           {"--overwrite", &overwrite_, "", "Replace outputs that exist"},
           {"-q,--quiet", &quiet_, "", "Print no warnings and no progress"}}};
}

OptionGroup CommonOptions::result_group(const std::string& layers) {
  draws_maps_ = true;
  OptionGroup group = output_group(
      "A map as for --map, or " + layers + ": .gpkg, .geojson, .fgb, .shp, .csv or PG:...",
      written_layers({"html", "svg"}));
  group.options.push_back({"--map", &map_, "FILE",
                           "A page that prints as a brief (.html), or a figure (.svg)",
                           files({"html", "svg"})});
  group.options.push_back(
      {"--title", &map_options_.title, "TEXT", "The map's title (default: the question in words)"});
  return group;
}

std::vector<std::string> CommonOptions::maps() const {
  std::vector<std::string> paths;
  if (has_output() && !has_layers()) paths.push_back(output_);
  if (!map_.empty() && std::ranges::count(paths, map_) == 0) paths.push_back(map_);
  return paths;
}

Option CommonOptions::decimal_mark_option() {
  return {"--decimal-mark", &read_options_.decimal_mark, "point|comma",
          "Decides a number such as 1,200 or 9.000, in options and in tables",
          one_of({"point", "comma"})};
}

void CommonOptions::check_outputs() const {
  if (has_layers()) check_destination(destination());
  for (const std::string& map : maps()) check_map_destination(destination(map));
  if (!map_options_.title.empty() && !has_map())
    fail(Fault::bad_usage, "--title is that of a map. Add -o FILE.html or -o FILE.svg");
}

std::vector<std::string> CommonOptions::write(std::span<const Layer> layers,
                                              const Dataset& dataset) const {
  std::vector<std::string> warnings;
  std::vector<std::string> files = write_layers(layers, dataset, destination(), warnings);
  warn(warnings);
  return files;
}

Dataset CommonOptions::read(Places places) {
  constexpr int most_threads = 4096;
  if (read_options_.threads > most_threads) {
    fail(Fault::bad_usage, "--threads takes a number from 1 to {}", most_threads);
  }
  if (read_options_.threads > 0) {
    thread_limit_.emplace(tbb::global_control::max_allowed_parallelism, read_options_.threads);
  }
  read_options_.turns = turns_ == "ignore" ? Turns::ignore : Turns::obey;
  read_options_.places = places == Places::read || has_map();
  read_options_.waters = has_map() || ascii_lowercase(output_).ends_with(".pfn");
  read_options_.progress = progress();
  Dataset dataset = planarflow::read(input_, read_options_);
  inputs_ = dataset.files;
  return dataset;
}

Destination CommonOptions::destination(const std::string& path) const {
  return {path, overwrite_ ? Existing::overwrite : Existing::refuse, inputs_};
}

void CommonOptions::warn(const std::vector<std::string>& warnings) const {
  if (quiet_) return;
  for (const std::string& warning : warnings)
    print_message(fmt::format("warning: {}\n", printable(warning)));
}

void CommonOptions::announce_written(const std::vector<std::string>& files) const {
  if (!quiet_ && !files.empty())
    print_message(fmt::format("Wrote {}\n", printable(fmt::to_string(fmt::join(files, ", ")))));
}

Progress CommonOptions::progress() const {
  return quiet_ ? Progress() : show_progress;
}

}  // namespace planarflow::cli
