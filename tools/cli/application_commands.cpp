// `distribute`, `connectivity`, `match` and `zero-one`.
#include <tuple>

#include "cli/command.hpp"
#include "cli/common_options.hpp"
#include "cli/console.hpp"
#include "cli/option_values.hpp"

namespace planarflow::cli {
namespace {

/// A command that reads a network, and asks it one thing.
template <class Ask>
Command network_command(Command command, const std::string& output_help, Ask ask) {
  const auto common = std::make_shared<CommonOptions>();
  command.groups.insert(command.groups.end(),
                        {common->input_group(), common->fields_group(),
                         common->output_group(output_help, written_layers())});
  command.run = [=] {
    common->check_outputs();
    const auto result = ask(common->read(Places::skip));
    common->warn(result.dataset.findings.sentences());
    if (common->has_output())
      common->announce_written(common->write(layers_of(result), result.dataset));
    print_result(report(result, common->style()));
    return exit_success;
  };
  return command;
}

}  // namespace

Command distribute_command() {
  const auto files = std::make_shared<std::pair<std::string, std::string>>();
  return network_command(
      {"distribute",
       "Can the supplies reach the demands, and if not, where is the obstacle?",
       {{"Amounts",
         {{"--supplies", &files->first, "FILE",
           "A table with node and supply; a demand is negative", table_files()},
          {"--lower-bounds", &files->second, "FILE",
           "A table with edge and minimum; negative is against the edge", table_files()}}}},
       "Example:\n  planarflow distribute samples/overpass.csv --supplies samples/supplies.csv -o "
       "flow.csv"},
      "Write the flow, or the obstacle", [files](const Dataset& dataset) {
        if (files->first.empty())
          fail(Fault::bad_usage,
               "--supplies is missing. Name a table with the columns node and supply");
        return distribute(dataset, files->first, files->second);
      });
}

Command connectivity_command() {
  return network_command({"connectivity",
                          "How few edges disconnect the network, whatever their direction?",
                          {},
                          "Example:\n  planarflow connectivity samples/overpass.csv"},
                         "Write the cut", weakest_cut);
}

Command match_command() {
  const auto state = std::make_shared<std::pair<std::string, bool>>();
  return {"match",
          "The most pairs of which no two share a member",
          {{"Input",
            {{"PAIRS", &state->first, "", "A table of the allowed pairs, below a header",
              table_files()},
             {"--json", &state->second, "", "Print JSON"}}}},
          "Example:\n  planarflow match samples/skills.csv",
          [state] {
            print_result(report(match(state->first), state->second ? Style::json : Style::text));
            return exit_success;
          }};
}

Command zero_one_command() {
  const auto state = std::make_shared<std::tuple<std::string, std::string, bool>>();
  return {"zero-one",
          "A matrix of zeros and ones with given row and column sums",
          {{"Sums",
            {{"--rows", &std::get<0>(*state), "N,N,...", "The ones in each row"},
             {"--columns", &std::get<1>(*state), "N,N,...", "The ones in each column"},
             {"--json", &std::get<2>(*state), "", "Print JSON"}}}},
          "Example:\n  planarflow zero-one --rows 2,1,1 --columns 3,1",
          [state] {
            const auto& [rows, columns, json] = *state;
            print_result(report(planar::zero_one_matrix(whole_numbers(rows, "--rows"),
                                                        whole_numbers(columns, "--columns")),
                                json ? Style::json : Style::text));
            return exit_success;
          }};
}

}  // namespace planarflow::cli
