#include "core/result/sections.hpp"
#include "questions/registry.hpp"

namespace planarflow {
QuestionType profile_row() {
  const Option name{"name",
                    Option::Type::text,
                    "NAME",
                    "car, car-signals, car-evacuation, rail or rail-normal",
                    {profile_names()}};
  return {.name = "profile",
          .topic = QuestionType::Topic::data,
          .title = "Built-in profile",
          .summary = "Print a built-in profile, to edit a copy",
          .groups = {{"Input", {name.positional()}}},
          .examples =
              "Example:\n  planarflow profile car > mine.toml\n  planarflow info samples/town.osm "
              "--profile mine.toml",
          .answer = [](const Arguments& arguments, Run& /*run*/) {
            return plain_text(built_in_profile(arguments.text("name")));
          }};
}

}  // namespace planarflow
