#include <memory>

#include "cli/common_options.hpp"
#include "cli/console.hpp"

namespace planarflow::cli {
namespace {

constexpr const char* info_examples = R"(Examples:
  planarflow info samples/town.osm -o checks.gpkg
  planarflow info samples/town.osm --places
  planarflow info samples/overpass.csv --json)";

struct Info {
  CommonOptions common;
  bool list_places = false;
  bool find_hyperfaces = false;

  int run() {
    common.check_outputs();
    const Dataset dataset = common.read(Places::read);
    Overview result = planarflow::info(dataset);
    if (find_hyperfaces) result.hyperfaces = planar::hyperfaces(dataset.prepared);
    const std::vector<std::string> files = common.write_outputs(result, dataset);
    print_result(list_places ? report_places(dataset, common.style())
                             : report(result, common.style()));
    common.warn(result.dataset.findings.sentences());
    common.announce_written(files);
    return exit_success;
  }
};

}  // namespace

Command info_command() {
  const auto info = std::make_shared<Info>();
  OptionGroup output = info->common.result_group("findings, crossings, crossing edges and faces");
  output.options.push_back(
      {"--places", &info->list_places, "", "List the names of places that can be terminals"});
  output.options.push_back({"--hyperfaces", &info->find_hyperfaces, "",
                            "Add Hochstein's hyperfaces to the report and the layers"});
  return {"info",
          "What was read, how far from planar is it, and what is wrong with the data?",
          {info->common.input_group(), info->common.fields_group(), output},
          info_examples,
          [info] { return info->run(); }};
}

}  // namespace planarflow::cli
