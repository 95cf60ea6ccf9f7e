#include "questions/evacuate/scenario_table.hpp"

#include <algorithm>
#include <atomic>
#include <map>
#include <thread>

#include <tbb/parallel_for.h>

#include "common/unicode.hpp"
#include "core/result/sections.hpp"
#include "core/result/words.hpp"
#include "output/output_batch.hpp"
#include "planarflow/side_tables.hpp"
#include "questions/evacuate/plan.hpp"

namespace planarflow {
namespace {

constexpr std::size_t most_scenarios = 10'000;

struct ScenarioRow {
  std::string name;
  Options own = {};
  ScenarioFigures figures = {};
  std::string error = {};

  /// The values of one option, as its cell had them.
  std::string text_of(std::string_view key) const {
    Words values;
    for (const auto& [own_key, value] : own) {
      if (own_key == key) values.push_back(std::get<std::string>(value));
    }
    return fmt::to_string(fmt::join(values, " | "));
  }
};

struct ScenarioTable {
  Dataset dataset;
  ScenarioQuestion question;
  Words keys;  ///< Of the options that any row sets.
  std::vector<ScenarioRow> rows;
};

/// The options that a scenario can set.
std::vector<Option> options_that_differ(const QuestionType& type) {
  std::vector<Option> schema = type.options();
  std::erase_if(schema, [](const Option& option) {
    return option.key == "scenarios" || !(option.is_asked() || option.key == "profile");
  });
  return schema;
}

Words columns_for(const QuestionType& type) {
  Words known{"name", "scenario"};
  for (const Option& option : options_that_differ(type)) known.push_back(option.key);
  return known;
}

/// The values of an option that may repeat are parted by a bar.
void add_values(const Option& option, const std::string& cell, const std::string& table,
                Options& own) {
  for (const std::string_view part :
       option.repeats ? split(cell, '|') : std::vector<std::string_view>{cell}) {
    const std::string value(trimmed(part));
    const bool may_name_file = option.names_input_file() || !option.values.extensions.empty();
    if (!value.empty())
      own.emplace_back(option.key, may_name_file ? path_beside(table, value) : value);
  }
}

/// `path` is that of the table's file, if it has one.
std::vector<ScenarioRow> rows_of(const Table& table, const std::string& path,
                                 const QuestionType& type) {
  if (table.row_ids.size() > most_scenarios)
    fail(Fault::too_large, "{}: has more than {} scenarios. Split it", table.name, most_scenarios);
  const std::vector<Option> schema = options_that_differ(type);
  const Words known = columns_for(type);
  std::vector<ScenarioRow> rows;
  while (rows.size() < table.row_ids.size())
    rows.push_back({fmt::format("row {}", rows.size() + 1)});
  for (const auto& [header, cells] : table.columns) {
    std::string key = header;
    std::ranges::replace(key, '_', '-');
    const auto option = std::ranges::find(schema, key, &Option::key);
    for (std::size_t row = 0; row < cells.size(); ++row) {
      if (cells[row].empty()) continue;
      if (std::ranges::count(known, key) == 0) {
        const Words near = near_misses(key, known);
        fail("{}: its column {} is no option that a scenario can set. {}", table.name,
             in_quotes(header),
             near.empty() ? fmt::format("Those are {}", fmt::join(known, ", "))
                          : "Did you mean " + near.front() + "?");
      }
      if (option == schema.end()) rows[row].name = cells[row];
      if (option != schema.end()) add_values(*option, cells[row], path, rows[row].own);
    }
  }
  return rows;
}

std::vector<ScenarioRow> rows_in_file(const std::string& path, const QuestionType& type, Run& run) {
  return rows_of(read_text_table(path, columns_for(type), run.dataset, run.findings, run.files),
                 path, type);
}

/// A row's option replaces the command's, and so does its way of saying who leaves.
Options merged(const Arguments& arguments, const QuestionType& type, const Options& own) {
  const auto has = [&](std::string_view key) {
    return std::ranges::count(own, key, &Options::value_type::first) > 0;
  };
  const auto names_people = [](std::string_view key) {
    return key == "population" || key == "vehicles" || key == "groups";
  };
  const bool has_people = has("population") || has("vehicles") || has("groups");
  Options options = own;
  std::erase_if(options, [](const auto& option) { return option.first == "profile"; });
  for (const Option& option : type.asked_options()) {
    if (option.key == "scenarios" || has(option.key) || (has_people && names_people(option.key)) ||
        (option.key == "people-per-vehicle" && has("vehicles")))
      continue;
    for (const OptionValue* value : arguments.all(option.key))
      options.emplace_back(option.key, *value);
  }
  return options;
}

/// The network under each profile that a row names.
std::map<std::string, Dataset> datasets_for(const std::vector<ScenarioRow>& rows, const Run& run) {
  std::map<std::string, Dataset> datasets{{"", run.dataset}};
  for (const ScenarioRow& row : rows) {
    const std::string profile = row.text_of("profile");
    if (datasets.contains(profile)) continue;
    if (!run.dataset.read_with_profile)
      fail("{}: this network cannot be read again under another profile. Give its source file",
           row.name);
    run.files.note_all((datasets[profile] = run.dataset.read_with_profile(profile)).files);
  }
  return datasets;
}

void answer_rows(ScenarioTable& table, const Arguments& arguments, Run& run) {
  const QuestionType& type = question_named(registry(), table.question.name);
  const std::map<std::string, Dataset> datasets = datasets_for(table.rows, run);
  const std::thread::id caller = std::this_thread::get_id();
  std::atomic<std::size_t> done = 0;
  const Progress progress = [&](std::string_view /*step*/, double /*share*/) {
    run.stop_if_asked();
    if (run.progress && std::this_thread::get_id() == caller)
      run.progress("scenarios", 1.0 * done / table.rows.size());
  };
  const auto answer = [&](std::size_t index) {
    ScenarioRow& row = table.rows[index];
    try {
      const Options options = merged(arguments, type, row.own);
      const Arguments own(type.asked_options(), options);
      check_usage(type, own);
      Run own_run(datasets.at(row.text_of("profile")), {Purpose::figures, progress}, run.files);
      own.note_doubts(Option::Stage::asking, own_run.findings);
      row.figures = table.question.answer(own, own_run);
    } catch (const Error& error) {
      row.error = error.what();
    }
    ++done;
  };
  // Isolation keeps a thread that waits inside one scenario from starting another, with its memory.
  tbb::parallel_for(
      tbb::blocked_range<std::size_t>(0, table.rows.size(), 1),
      [&](auto range) { tbb::this_task_arena::isolate([&] { answer(range.begin()); }); },
      tbb::simple_partitioner());
}

/// Each once, with the scenarios that have it unless all do.
Words warnings_of(const ScenarioTable& table) {
  Words warnings;
  std::map<std::string, Words> names;
  for (const ScenarioRow& row : table.rows) {
    for (const std::string& warning : each_once(row.figures.warnings)) {
      if (names[warning].empty()) warnings.push_back(warning);
      names[warning].push_back(shortened(row.name));
    }
  }
  for (std::string& warning : warnings) {
    if (const Words& where = names[warning]; where.size() < table.rows.size())
      warning = fmt::format("in {}: {}", in_words(where, 3), warning);
  }
  return warnings;
}

Json scenarios_json(const ScenarioTable& table, const Words& warnings) {
  const auto row_json = [&](const ScenarioRow& row) {
    Json::Members options;
    for (const std::string& key : table.keys) {
      if (const std::string text = row.text_of(key); !text.empty()) options.emplace_back(key, text);
    }
    Json::Members members{{"name", row.name}, {"options", Json::object(options)}};
    members.insert(members.end(), row.figures.values.begin(), row.figures.values.end());
    members.emplace_back("error", row.error.empty() ? Json() : Json(row.error));
    return Json::object(members);
  };
  return Json::object(
      {{"scenarios", Json::array(table.rows, row_json)}, {"warnings", Json::strings(warnings)}});
}

Sections scenario_sections(const ScenarioTable& table) {
  std::vector<TextTable::Heading> headings{{"Scenario"}};
  for (const std::string& heading : table.question.headings)
    headings.push_back({heading, TextTable::Align::right});
  TextTable text(std::move(headings));
  Section failed{"Without an answer"};
  for (const ScenarioRow& row : table.rows) {
    const std::string name = shortened(row.name);
    std::vector<std::string_view> cells{name};
    cells.insert(cells.end(), row.figures.cells.begin(), row.figures.cells.end());
    if (row.error.empty()) text.add_row(cells);
    if (!row.error.empty()) failed.list(fmt::format("{}: {}", name, row.error));
  }
  return {Section{counted(table.rows.size(), "scenario")}.show(std::move(text)),
          failed.blocks.empty() ? Section() : failed,
          Section().say(std::string(table.question.caveat))};
}

void write_scenarios(const ScenarioTable& table, OutputFile& file) {
  Words header{"name"};
  append(header, table.keys);
  append(header, table.question.columns);
  header.emplace_back("error");
  file.write_row(header);
  for (const ScenarioRow& row : table.rows) {
    Words cells{row.name};
    for (const std::string& key : table.keys) cells.push_back(row.text_of(key));
    for (const std::optional<double> number : row.figures.numbers)
      cells.push_back(number ? fmt::format("{}", *number) : "");
    cells.resize(header.size() - 1);
    cells.push_back(row.error);
    file.write_row(cells);
  }
}

Result scenarios_result(const ScenarioTable& table) {
  Result result{.dataset = &table.dataset, .warnings = warnings_of(table)};
  result.values = [&table, warnings = result.warnings] { return scenarios_json(table, warnings); };
  result.sections = [&] { return scenario_sections(table); };
  result.exports[".csv"] = [&](const Destination& destination, OutputBatch& batch,
                               Words& /*warnings*/) {
    batch.add_file(destination, [&](OutputFile& file) { write_scenarios(table, file); });
    return Words{destination.path};
  };
  const auto has_failed = [](const ScenarioRow& row) { return !row.error.empty(); };
  if (const auto first = std::ranges::find_if(table.rows, has_failed); first != table.rows.end()) {
    result.failure =
        Error(Fault::bad_input, fmt::format("{} of {} have no answer. The first is {}: {}",
                                            std::ranges::count_if(table.rows, has_failed),
                                            counted(table.rows.size(), "scenario"),
                                            in_quotes(first->name), first->error));
  }
  return result;
}

}  // namespace

Option scenarios_option() {
  return Option::file("scenarios",
                      "A table with a row for each run, and a column for each option that differs",
                      table_files(), Option::Type::scenarios);
}

void check_scenario_outputs(const Arguments& arguments) {
  if (arguments.has("map") ||
      (arguments.has("output") && !ascii_lowercase(arguments.text("output")).ends_with(".csv"))) {
    fail(Fault::bad_usage,
         "--scenarios gives one table, which is written as .csv. For a map or layers, run the "
         "scenario alone");
  }
}

std::vector<ScenarioCells> scenarios_in(const std::string& path, std::string_view question,
                                        const Dataset& dataset) {
  Run run(dataset, {}, {});
  std::vector<ScenarioCells> scenarios;
  for (const ScenarioRow& row : rows_in_file(path, question_named(registry(), question), run)) {
    auto& [name, cells] = scenarios.emplace_back(row.name, ScenarioCells::second_type());
    for (const auto& option : row.own) cells[option.first] = row.text_of(option.first);
  }
  return scenarios;
}

Result answer_scenarios(const ScenarioQuestion& question, const Arguments& arguments, Run& run) {
  const QuestionType& type = question_named(registry(), question.name);
  const auto* given = arguments.given_as<TableValue>("scenarios");
  ScenarioTable table{run.dataset,
                      question,
                      {},
                      given != nullptr ? rows_of(given->table, "", type)
                                       : rows_in_file(arguments.text("scenarios"), type, run)};
  for (const ScenarioRow& row : table.rows) {
    for (const auto& option : row.own) table.keys.push_back(option.first);
  }
  table.keys = each_once(table.keys);
  answer_rows(table, arguments, run);
  for (ScenarioRow& row : table.rows) append(row.figures.warnings, run.findings.sentences());
  return keeping(std::move(table), scenarios_result);
}

}  // namespace planarflow
