// The registry as JSON, from which Python, QGIS and the manual take their options.
#include <array>

#include "core/registry.hpp"
#include "core/result/json.hpp"

namespace planarflow {
namespace {

Json option_json(const Option& option, const std::string& group) {
  const bool is_choice = option.type == Option::Type::choice;
  const auto unless_empty = [](const std::string& text) { return text.empty() ? Json() : text; };
  return Json::object({{"key", option.key},
                       {"type", name_of(option.type)},
                       {"stage", name_of(option.stage)},
                       {"group", group},
                       {"value_name", option.value_name},
                       {"help", option.help},
                       {"default", unless_empty(option.default_value)},
                       {"letter", option.letter == 0 ? Json() : std::string{option.letter}},
                       {"repeats", option.repeats},
                       {"required", option.is_required},
                       {"positional", option.is_positional},
                       {"limit", unless_empty(option.limit_name)},
                       {"choices", Json::strings(is_choice ? option.values.words : Words())},
                       {"suggestions", Json::strings(is_choice ? Words() : option.values.words)},
                       {"extensions", Json::strings(option.values.extensions)}});
}

Json style_json(const LayerStyle& style) {
  if (style.classes.empty()) return {};
  const auto class_json = [](const LayerStyle::Class& rows) {
    return Json::object({{"label", rows.label}, {"filter", rows.filter}, {"colour", rows.colour}});
  };
  return Json::object({{"classes", Json::array(style.classes, class_json)},
                       {"width_field", style.width_field.empty() ? Json() : style.width_field},
                       {"labelled", style.is_labelled}});
}

Json layer_json(const LayerType& layer) {
  const auto field_json = [](const Layer::Field& field) {
    return Json::object({{"name", field.name}, {"type", name_of(field.type)}});
  };
  return Json::object({{"name", layer.name},
                       {"title", layer.title},
                       {"shape", name_of(layer.shape)},
                       {"fields", Json::array(layer.fields, field_json)},
                       {"style", style_json(layer.style)}});
}

Json question_json(const QuestionType& type) {
  std::vector<Json> options;
  for (const OptionGroup& group : type.groups) {
    for (const Option& option : group.options) options.push_back(option_json(option, group.title));
  }
  const auto figure_json = [](const KeyFigure& figure) {
    return Json::object({{"name", figure.name},
                         {"title", figure.title},
                         {"pointers", Json::strings(figure.pointers)}});
  };
  return Json::object({{"name", type.name},
                       {"topic", name_of(type.topic)},
                       {"title", type.title},
                       {"summary", type.summary},
                       {"caveat", type.caveat},
                       {"reads_network", type.reads_network()},
                       {"options", Json::array(options)},
                       {"layers", Json::array(type.layers, layer_json)},
                       {"figures", Json::array(type.figures, figure_json)}});
}

}  // namespace

std::string_view name_of(QuestionType::Topic topic) {
  constexpr std::array names{"Planning", "Data", "Shell", "Classic flow problems", "Research"};
  return names.at(static_cast<std::size_t>(topic));
}

std::string describe() {
  return Json::object({{"questions", Json::array(registry(), question_json)}}).document();
}

}  // namespace planarflow
