#include "core/options/input_options.hpp"
#include "core/result/words.hpp"
#include "questions/convert/conversion.hpp"
#include "questions/registry.hpp"
#include "questions/shared/families.hpp"

namespace planarflow {
namespace {

OptionGroup instance_options() {
  const auto count = [](const char* key, const char* value_name, const char* help,
                        const char* usual) {
    return Option{key, Option::Type::whole, value_name, help}.by_default(usual).up_to(INT64_MAX);
  };
  return {
      "Instance",
      {Option{"family", Option::Type::text, "FAMILY", "See below", family_names()}.positional(),
       count("nodes", "N", "About that many nodes", "10000").or_letter('n'),
       count("crossings", "K", "Edges added over the plane", "0").or_letter('k'),
       count("seed", "N", "The same seed gives the same instance", "1"), decimal_mark_option()}};
}

Result answer_generate(const Arguments& arguments, Run& run) {
  const Dataset dataset =
      generate({arguments.text("family"), arguments.whole<std::size_t>("nodes"),
                arguments.whole<std::size_t>("crossings"), arguments.whole<std::uint64_t>("seed")});
  const Destination destination = arguments.destination("output", run.files);
  Conversion conversion = convert(dataset, destination);
  append(conversion.warnings, run.warnings());
  const auto& [sources, sinks] = dataset.default_terminals;
  if (!sources.empty() && !destination.path.ends_with(".max") &&
      !destination.path.ends_with(".pfn")) {
    conversion.warnings.push_back(
        fmt::format("only .pfn and .max keep the terminals. They are --from node:{} --to node:{}",
                    dataset.id(sources.front()), dataset.id(sinks.front())));
  }
  return result_of(dataset, conversion);
}

}  // namespace

QuestionType generate_row() {
  return {.name = "generate",
          .topic = QuestionType::Topic::research,
          .title = "Generate an instance",
          .summary = "Make an instance of a family",
          .groups = {instance_options(), conversion_options("Any format of `convert`")},
          .examples = family_help() +
                      "\nExample:\n  planarflow generate squaregrid -n 2500 -k 20 -o grid.pfn",
          .answer = answer_generate};
}

}  // namespace planarflow
