#include "output/output_options.hpp"

#include "common/vocabulary.hpp"
#include "output/preflight.hpp"
#include "planarflow/map.hpp"

namespace planarflow {
namespace {

constexpr auto showing = Option::Stage::showing;

}  // namespace

void check_layers_or_map(const Destination& destination) {
  (names_a_map(destination.path) ? check_map_destination : check_destination)(destination);
}

Option json_option() {
  return Option::flag("json", "Print JSON").at_stage(showing);
}

Option output_option(std::string key, std::string help, Values formats,
                     void (*check)(const Destination&)) {
  Option option =
      Option::file(std::move(key), std::move(help), std::move(formats), Option::Type::output);
  option.check_destination = check;
  return option;
}

OptionGroup own_output_options(const Option& output) {
  return {"Output",
          {json_option(), output.or_letter('o'),
           Option::flag("overwrite", "Replace outputs that exist").at_stage(output.stage),
           Option::flag("quiet", "Print no warnings and no progress")
               .or_letter('q')
               .at_stage(showing)}};
}

OptionGroup layer_options(std::string help) {
  return own_output_options(
      output_option("output", std::move(help), written_layers(), check_destination)
          .at_stage(showing));
}

OptionGroup layer_and_map_options(std::string_view layers) {
  const std::string help =
      fmt::format("A map as for --map, or {}: .gpkg, .geojson, .fgb, .shp, .csv or PG:...", layers);
  OptionGroup group = own_output_options(
      output_option("output", help, written_layers({"html", "svg"}), check_layers_or_map)
          .at_stage(showing));
  group.options.insert(
      group.options.end(),
      {output_option("map", "A page that prints as a brief (.html), or a figure (.svg)",
                     files({"html", "svg"}), check_map_destination)
           .at_stage(showing),
       Option{"title", Option::Type::text, "TEXT",
              "The map's title; by default the question in words"}
           .at_stage(showing),
       Option{"tiles", Option::Type::text, "URL", "A page's background map, with {z}, {x} and {y}"}
           .at_stage(showing),
       Option{"tiles-credit", Option::Type::text, "TEXT", "The credit that those tiles need"}
           .at_stage(showing)});
  return group;
}

}  // namespace planarflow
