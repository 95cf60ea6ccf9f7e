#include "questions/evacuate/plan.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <unordered_set>

#include "common/passwords.hpp"
#include "common/unicode.hpp"
#include "core/scenario/question_options.hpp"
#include "planarflow/numbers.hpp"
#include "planarflow/side_tables.hpp"
#include "questions/shared/people.hpp"
#include "questions/shared/vehicles_by_node.hpp"

namespace planarflow {
namespace {

constexpr FindingKind late_as_a_clock{
    "late_as_a_clock", "a time is read as minutes after the first order, but could be a clock time",
    "If it is one, write it with a colon, as in 10:15. That counts from the time of --clock"};
constexpr FindingKind unused_group_columns{
    "unused_group_columns", "columns of the groups are not used",
    "The columns are name, population, people_per_vehicle and depart"};

/// WHERE=AMOUNT, from text or from a program.
struct PlaceAndAmount {
  TerminalSpec where;
  std::string amount;
  std::string place;  ///< For messages.
};

std::vector<PlaceAndAmount> places_and_amounts(const Arguments& arguments, const std::string& key,
                                               std::string_view pattern) {
  std::vector<PlaceAndAmount> items;
  for (const OptionValue* value : arguments.all(key)) {
    Where where;
    if (const auto* given = std::get_if<Where>(value)) {
      where = *given;
    } else {
      where.text = std::get<std::string>(*value);
      if (const std::size_t equals = where.text.rfind('='); equals != std::string::npos) {
        where.amount = where.text.substr(equals + 1);
        where.text.resize(equals);
      }
    }
    const std::string amount = std::exchange(where.amount, std::nullopt).value_or("");
    const std::string place =
        fmt::format("--{} {}={}", key, printable(without_passwords(where.text)), printable(amount));
    if (amount.empty())
      fail(Fault::bad_usage, "--{} {} is malformed. Write {}", key,
           in_quotes(without_passwords(where.text)), pattern);
    items.push_back({terminal_at(where), amount, place});
  }
  return items;
}

std::optional<double> clock_of(const Arguments& arguments) {
  if (!arguments.has("clock")) return std::nullopt;
  if (const auto time = TypedTime::of_day(arguments.text("clock"), "")) return time->minutes;
  fail(Fault::bad_usage, "--clock takes a time of day such as 07:45, not {}",
       in_quotes(arguments.text("clock")));
}

double minute_in(std::string_view text, const std::string& place, const Arguments& arguments,
                 Findings& findings) {
  const auto time = TypedTime::parse(text, arguments.decimal_mark(), place, findings);
  if (!time) fail(Fault::bad_usage, "{}: that is no time. Write minutes, without a unit", place);
  const double minute = minute_of(*time, clock_of(arguments), findings);
  if (minute < 0)
    fail(Fault::bad_usage, "{}: that is before minute 0, which is the first order", place);
  return minute;
}

double share_in(const PlaceAndAmount& item, DecimalMark mark, Findings& findings) {
  std::string_view text = item.amount;
  const bool is_percent = text.ends_with('%');
  text.remove_suffix(is_percent ? 1 : 0);
  const double share =
      parse_double(typed_number(text, mark, item.place, findings).value_or("")).value_or(-1) /
      (is_percent ? 100 : 1);
  if (share >= 0 && share <= 1) return share;
  fail(Fault::bad_usage, "{}: give a share from 0 to 1, or with its sign, as in 20%", item.place);
}

/// All of the plan that needs no file.
Plan typed_plan(const Arguments& arguments, Findings& findings) {
  Plan plan{.hazard = arguments.text("hazard"),
            .hazard_reach = *arguments.number("hazard-reach"),
            .clock = clock_of(arguments),
            .has_shadow = arguments.has("shadow")};
  if (!(plan.hazard_reach >= 0 && plan.hazard_reach <= 1e5))
    fail(Fault::bad_usage, "--hazard-reach takes metres from 0 to 100000");
  if (arguments.has("deadline")) {
    const std::string text = arguments.text("deadline");
    plan.deadline = minute_in(text, "--deadline " + printable(text), arguments, findings);
  }
  for (const auto& [where, time, place] : places_and_amounts(arguments, "order", "WHERE=MINUTES"))
    plan.orders.push_back({where, minute_in(time, place, arguments, findings)});
  return plan;
}

/// Each row as the options that it stands for.
std::vector<std::pair<std::string, Options>> group_rows(const Arguments& arguments, Run& run) {
  const Words known{"name", "population", "people_per_vehicle", "depart"};
  const std::string path = arguments.text("groups");
  const Table table = read_text_table(path, known, run.dataset, run.findings, run.files);
  std::vector<std::pair<std::string, Options>> rows;
  for (const std::string& place : table.row_ids) rows.emplace_back(place, Options());
  for (const auto& [name, cells] : table.columns) {
    if (std::ranges::count(known, name) == 0) {
      if (!near_misses(name, known).empty()) {
        fail("{}: its column {} may be meant as {}. Rename it", table.name, in_quotes(name),
             near_misses(name, known).front());
      }
      run.findings.add(unused_group_columns, fmt::format("{}, in {}", in_quotes(name), table.name));
      continue;
    }
    for (std::size_t row = 0; row < cells.size(); ++row) {
      if (cells[row].empty()) continue;
      // As in any table, a number with two readings is an error.
      const bool is_number =
          name != "name" && typed_number(cells[row], arguments.decimal_mark(), table.row_ids[row]);
      const bool is_count = name == "population" && is_number;
      const std::string key = is_count                       ? "vehicles"
                              : name == "people_per_vehicle" ? "people-per-vehicle"
                                                             : name;
      rows[row].second.emplace_back(
          key, key == "population" || key == "depart" ? path_beside(path, cells[row]) : cells[row]);
    }
  }
  return rows;
}

class GroupReader {
 public:
  GroupReader(const Arguments& arguments, const std::vector<TerminalSpec>& zone, Run& run)
      : arguments_(arguments),
        zone_(zone),
        run_(run),
        shadows_(places_and_amounts(arguments, "shadow", "WHERE=SHARE")) {}

  Plan::Group read(std::string name, const Arguments& own) const {
    Plan::Group group{std::move(name), population_of(own, zone_, run_)};
    if (own.has("depart"))
      group.departures =
          read_departures(own.text("depart"), run_.dataset, run_.findings, run_.files);
    std::unordered_set<Node> taken;
    for (const Population::Home& home : group.population.homes) {
      if (!zone_.empty()) taken.insert(home.node);
    }
    for (const PlaceAndAmount& shadow : shadows_) add_shadow(shadow, own, taken, group);
    if (zone_.empty()) {
      std::erase_if(group.population.homes,
                    [&](const Population::Home& home) { return taken.contains(home.node); });
    }
    return group;
  }

  /// A row's blanks are as the command has them. A number in place of a file is spread over the
  /// zone, and counts people.
  Plan::Group read_row(const std::string& place, Options given) const {
    const auto value_of = [&](std::string_view key) {
      const auto found = std::ranges::find(given, key, &Options::value_type::first);
      return found == given.end() ? "" : std::get<std::string>(found->second);
    };
    const std::string name = value_of("name").empty() ? place : value_of("name");
    std::erase_if(given, [](const auto& option) { return option.first == "name"; });
    for (const char* key : {"depart", "reach", "people-per-vehicle", "decimal-mark"}) {
      if (value_of(key).empty() && arguments_.has(key))
        given.emplace_back(key, arguments_.text(key));
    }
    std::vector<Option> schema = arguments_.schema();
    std::erase_if(schema, [](const Option& option) { return option.is_required; });
    try {
      const Arguments own(schema, given);
      if (own.has("population") == own.has("vehicles"))
        fail("the group needs a population: a file, or a number");
      Plan::Group group = read(name, own);
      if (own.has("vehicles")) share_vehicles(*own.number("people-per-vehicle"), group);
      return group;
    } catch (const Error& error) {
      fail(error.fault() == Fault::too_large ? Fault::too_large : Fault::bad_input, "{}: {}", place,
           error.what());
    }
  }

 private:
  static void share_vehicles(double people_each, Plan::Group& group) {
    if (!(people_each >= 0.01 && people_each <= 1000))
      fail("people_per_vehicle takes a number from 0.01 to 1000");
    for (auto* homes : {&group.population.homes, &group.shadow}) {
      for (Population::Home& home : *homes)
        home.vehicles = std::llround(static_cast<double>(home.vehicles) / people_each);
    }
  }

  /// Where only the zone's vehicles are known, streets elsewhere have as many for their length.
  std::vector<Population::Home> people_at(const TerminalSpec& where, const Arguments& own,
                                          const Population& ordered) const {
    if (own.has("population") && own.given_as<Population>("population") == nullptr)
      return population_of(own, {where}, run_).homes;
    std::vector<Population::Home> homes = ordered.homes;
    if (!zone_.empty() && !own.has("population")) {
      std::vector<TerminalSpec> both = zone_;
      both.push_back(where);
      const Population spread = population_of(own, both, run_);
      const VehiclesByNode at(run_.dataset, spread.homes);
      double in_zone = 0;
      for (const Population::Home& home : ordered.homes) in_zone += to_real_vehicles(at[home.node]);
      homes = spread.homes;
      for (Population::Home& home : homes) {
        home.vehicles =
            std::llround(std::min(static_cast<double>(home.vehicles) *
                                      to_real_vehicles(ordered.total()) / std::max(in_zone, 1e-6),
                                  most_vehicles * one_vehicle));
      }
    }
    const std::vector<Node> nodes = run_.selector().select(where).nodes;
    std::erase_if(homes, [&](const Population::Home& home) {
      return !std::ranges::binary_search(nodes, home.node);
    });
    return homes;
  }

  void add_shadow(const PlaceAndAmount& shadow, const Arguments& own,
                  std::unordered_set<Node>& taken, Plan::Group& group) const {
    const double share = share_in(shadow, arguments_.decimal_mark(), run_.findings);
    for (const auto [node, vehicles] : people_at(shadow.where, own, group.population)) {
      if (taken.insert(node).second)
        group.shadow.push_back({node, std::llround(share * static_cast<double>(vehicles))});
    }
  }

  const Arguments& arguments_;
  const std::vector<TerminalSpec>& zone_;
  Run& run_;
  std::vector<PlaceAndAmount> shadows_;
};

}  // namespace

OptionGroup plan_options() {
  using enum Option::Type;
  return {
      "Departures and hazards (minute 0 is the first order)",
      {{"depart",
        text,
        "MINUTES|rayleigh:MEDIAN|FILE",
        "When vehicles are ready after their order: evenly, by Rayleigh's curve, or by a table "
        "with minutes and share",
        {{"rayleigh:"}, table_files().extensions}},
       Option{"order", place_amounts, "WHERE=MINUTES",
              "Those who live there get their order that late; may repeat", terminal_forms()}
           .repeated(),
       Option{"shadow", place_amounts, "WHERE=SHARE",
              "That share of the people there leave unasked, and only load the roads; may repeat",
              terminal_forms()}
           .repeated(),
       Option::file("groups",
                    "Several populations: a table with name, population, people_per_vehicle and "
                    "depart",
                    table_files()),
       {"hazard", file, "FILE[@FIELD]",
        "The minute at which fire or water arrives: a raster, polygons or points",
        population_files()},
       Option{"hazard-reach", number, "METRES", "How far around a point the hazard closes roads"}
           .by_default("100"),
       {"deadline", text, "MINUTE", "Only those who arrive by then are safe"},
       {"clock", text, "HH:MM", "When the first order came, so that times may be clock times"}}};
}

double minute_of(const TypedTime& time, std::optional<double> clock, Findings& findings) {
  const double minute = time.after(clock);
  if (!time.is_by_the_clock && time.could_be_by_the_clock())
    findings.add(late_as_a_clock, time.place);
  return minute;
}

void check_plan(const Arguments& arguments) {
  Findings reported_later;
  typed_plan(arguments, reported_later);
  for (const PlaceAndAmount& shadow : places_and_amounts(arguments, "shadow", "WHERE=SHARE"))
    share_in(shadow, arguments.decimal_mark(), reported_later);
  if (arguments.has("groups")) {
    if (has_population(arguments))
      fail(Fault::bad_usage, "--groups says who leaves. Leave out --population and --vehicles");
    return;
  }
  check_population(arguments);
  if (!has_population(arguments))
    fail(Fault::bad_usage, "nobody leaves. Add --population FILE, or --vehicles N");
}

Plan plan_of(const Arguments& arguments, const std::vector<TerminalSpec>& zone, Run& run) {
  Plan plan = typed_plan(arguments, run.findings);
  const GroupReader reader(arguments, zone, run);
  if (!arguments.has("groups")) {
    plan.groups.push_back(reader.read("", arguments));
    return plan;
  }
  for (auto& [place, options] : group_rows(arguments, run))
    plan.groups.push_back(reader.read_row(place, std::move(options)));
  return plan;
}

std::string path_beside(const std::string& table, const std::string& cell) {
  const std::filesystem::path folder = std::filesystem::path(table).parent_path();
  std::error_code ignored;
  const bool is_there = std::filesystem::exists(folder / cell, ignored) ||
                        std::filesystem::exists(folder / cell.substr(0, cell.rfind('@')), ignored);
  return is_there ? (folder / cell).string() : cell;
}

}  // namespace planarflow
