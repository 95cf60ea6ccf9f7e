// Questions by name: what the registry says of them, and what a run may and may not touch.
#include <nlohmann/json.hpp>

#include "planarflow/ask.hpp"
#include "support/program.hpp"

namespace planarflow::test {
namespace {

const std::string samples = PLANARFLOW_SOURCE_DIR "/samples/";

const Dataset& sample_town() {
  static const Dataset dataset = read(town);
  return dataset;
}

Options over_the_river(const Options& more = {}) {
  Options options{{"from", "Riverside"}, {"to", "Highfield"}};
  options.insert(options.end(), more.begin(), more.end());
  return options;
}

Options with_trips(Options options = {}) {
  options.insert(options.end(), {{"zones", PLANARFLOW_SOURCE_DIR "/samples/zones.csv"},
                                 {"trips", PLANARFLOW_SOURCE_DIR "/samples/trips.csv"}});
  return options;
}

/// Each question about a network that has layers, with options that give it all of them.
const std::multimap<std::string, Options> rich_questions{
    {"solve", over_the_river({{"routes", "true"}, {"close", "Old Bridge"}})},
    {"critical", over_the_river({{"set", "Old Bridge=100"}})},
    {"evacuate", over_the_river({{"vehicles", "300"}, {"close", "Old Bridge"}})},
    {"evacuate",
     over_the_river(
         {{"vehicles", "3000"}, {"hazard", samples + "fire.geojson"}, {"order", "Riverside=80"}})},
    {"simulate",
     over_the_river(
         {{"vehicles", "3000"}, {"hazard", samples + "fire.geojson"}, {"order", "Riverside=80"}})},
    {"critical", over_the_river({{"together", "2"}})},
    {"upgrade", over_the_river({{"projects", samples + "projects.csv"}, {"budget", "20"}})},
    {"upgrade", with_trips({{"projects", samples + "projects.csv"}, {"budget", "20"}})},
    {"critical", with_trips()},
    {"reserve", with_trips({{"routing", "equilibrium"}, {"close", "Old Bridge"}})},
    {"assign", with_trips({{"close", "Old Bridge"}})},
    {"exits", {{"vehicles", "300"}}},
    {"info", {{"hyperfaces", "true"}}},
    {"connectivity", {}}};

nlohmann::json values_in(const Result& result) {
  return nlohmann::json::parse(report(result, Style::json));
}

nlohmann::json described(const std::string& name) {
  const nlohmann::json all = nlohmann::json::parse(describe());
  for (const auto& question : all["questions"]) {
    if (question["name"] == name) return question;
  }
  return {};
}

TEST(Registry, TheHelpHasEveryOptionThatIsDescribed) {
  const Folder folder;
  const nlohmann::json questions =
      nlohmann::json::parse(run_ok(folder, "describe").out)["questions"];
  ASSERT_GE(questions.size(), 15U);
  for (const auto& question : questions) {
    const std::string help = run_ok(folder, question["name"].get<std::string>() + " --help").out;
    ASSERT_FALSE(question["options"].empty());
    for (const auto& option : question["options"]) {
      EXPECT_TRUE(mentions(help, option["help"].get<std::string>()));
      EXPECT_TRUE(mentions(help, option["positional"] ? option["value_name"].get<std::string>()
                                                      : "--" + option["key"].get<std::string>()));
    }
  }
}

TEST(Registry, ResultsHaveTheLayersAndFiguresThatAreDescribed) {
  std::map<std::string, bool> is_found;  // In any result of its question.
  for (const auto& [name, options] : rich_questions) {
    const nlohmann::json question = described(name);
    const Result result = ask(name, sample_town(), options, {Purpose::report});
    std::map<std::string, std::size_t> field_counts;
    for (const auto& layer : question["layers"])
      field_counts[layer["name"]] = layer["fields"].size();
    ASSERT_FALSE(result.layers.empty());
    for (const Layer& layer : result.layers) {
      layer.rows([&](auto /*points*/, std::initializer_list<Layer::Value> row) {
        EXPECT_EQ(row.size(), field_counts[layer.name]) << layer.name;
      });
      EXPECT_EQ(layer.fields.size(), field_counts[layer.name]) << layer.name;
    }
    for (const auto& figure : question["figures"]) {
      const nlohmann::json::json_pointer pointer(figure["pointers"].back().get<std::string>());
      is_found[name + pointer.to_string()] |=
          values_in(result).value(pointer, nlohmann::json()).is_number();
    }
  }
  for (const auto& [figure, found] : is_found) EXPECT_TRUE(found) << figure;
}

TEST(Ask, GivesWhatTheCommandAndTheTypedFunctionGive) {
  Result result = ask("solve", sample_town(), over_the_river({{"close", "Old Bridge"}}));
  // A typed question has no words to print.
  EXPECT_EQ(std::exchange(result.command, ""),
            "solve --from Riverside --to Highfield --close 'Old Bridge'");
  const Answer typed = solve(sample_town(), {.from = {TerminalSpec::parse("Riverside")},
                                             .to = {TerminalSpec::parse("Highfield")},
                                             .changes = {Change::closing("Old Bridge")}});
  EXPECT_EQ(values_in(result)["value"], 2500);
  EXPECT_EQ(report(result, Style::text), report(typed, Style::text));
  EXPECT_EQ(map_page(result), map_page(typed));
  EXPECT_EQ(
      report(result, Style::text),
      run_ok(Folder(), "solve" + across_the_river + "--close 'Old Bridge' --lane-range no").out);
}

TEST(Ask, RefusesOptionsThatDoNotFit) {
  const auto error_with = [](const Options& more) {
    return error_of([&] { ask("solve", sample_town(), over_the_river(more)); });
  };
  EXPECT_TRUE(mentions(error_with({{"vehicles", "3"}}), "there is no option 'vehicles'"));
  EXPECT_TRUE(mentions(error_with({{"profile", "rail"}}), "there is no option 'profile'"));
  EXPECT_TRUE(mentions(error_with({{"routes", "yes"}}), "--routes takes one of true, false"));
  EXPECT_TRUE(mentions(error_with({{"demand", Where{"3"}}}), "--demand takes text"));
  EXPECT_TRUE(mentions(error_with({{"cut", "sink"}, {"cut", "source"}}), "more than once"));
  EXPECT_TRUE(mentions(error_with({{"close", Where{"Old Bridge", "5"}}}), "takes no limit"));
  EXPECT_TRUE(mentions(error_of([] { ask("slove", sample_town(), {}); }), "Did you mean solve?"));
  EXPECT_TRUE(mentions(error_of([] { ask("info", Dataset(), {}); }), "needs a network"));
}

TEST(Ask, ThePurposeDecidesWhatIsWorthComputing) {
  const auto extras_for = [](Purpose purpose) {
    const nlohmann::json values =
        values_in(ask("solve", sample_town(), over_the_river(), {purpose}));
    return std::pair(values.contains("lane_range"), values.contains("routes"));
  };
  EXPECT_EQ(extras_for(Purpose::program), std::pair(false, false));
  EXPECT_EQ(extras_for(Purpose::report), std::pair(true, false));
  EXPECT_EQ(extras_for(Purpose::map), std::pair(true, true));
}

TEST(Ask, TheFilesThatARunReadsAreItsOwn) {
  const std::vector<std::tuple<std::string, Options, std::string>> runs{
      {"solve", over_the_river({{"changes", samples + "flood.geojson"}}), "flood.geojson"},
      {"solve",
       {{"from", "Riverside"}, {"to", "file:" + samples + "gates.csv@per_hour"}},
       "gates.csv"},
      {"exits", {{"population", samples + "people.csv"}}, "people.csv"},
      {"evacuate",
       {{"vehicles", "9"}, {"to", "file:" + samples + "shelters.csv@spaces"}},
       "shelters.csv"},
      {"matrix",
       {{"pairs",
         TableValue{
             {"", {}, {{"from", {"file:" + samples + "flood.geojson"}}, {"to", {"Highfield"}}}}}}},
       "flood.geojson"}};
  for (const auto& [name, options, file] : runs) {
    const Result result = ask(name, sample_town(), options);
    EXPECT_TRUE(result.inputs.holds(samples + file)) << name;
    EXPECT_TRUE(result.inputs.holds(town));
    EXPECT_FALSE(sample_town().files.holds(samples + file)) << name;
  }
}

/// How often the question reports progress before it ends, if it is cancelled at report `last`.
std::pair<int, bool> reports_until_cancelled(const std::string& name, const Dataset& dataset,
                                             const Options& options, int last) {
  // GCC 12 takes one on the stack for uninitialized.
  const auto stop = std::make_shared<std::stop_source>();
  int reports = 0;
  const Progress count = [&](std::string_view /*step*/, double /*done*/) {
    if (++reports == last) stop->request_stop();
  };
  if (last == 0) stop->request_stop();
  try {
    ask(name, dataset, options, {.progress = count, .stop = stop->get_token()});
  } catch (const Cancelled&) {
    return {reports, true};
  }
  return {reports, false};
}

TEST(Ask, OneTokenCancelsEveryQuestion) {
  for (const auto& [name, options] : rich_questions)
    EXPECT_EQ(reports_until_cancelled(name, sample_town(), options, 0), std::pair(0, true)) << name;
}

TEST(Ask, TheTokenCancelsTheLaneRangeToo) {
  for (const auto& [name, options] :
       {std::pair("solve", over_the_river()),
        std::pair("evacuate", over_the_river({{"vehicles", "300"}}))}) {
    const auto [without_range, is_cancelled] =
        reports_until_cancelled(name, sample_town(), options, -1);
    ASSERT_FALSE(is_cancelled);
    Options with_range = options;
    with_range.emplace_back("lane-range", "yes");
    const int first_of_range = without_range + 1;
    EXPECT_EQ(reports_until_cancelled(name, sample_town(), with_range, first_of_range),
              std::pair(first_of_range, true))
        << name;
  }
}

}  // namespace
}  // namespace planarflow::test
