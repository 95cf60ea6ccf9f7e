#include "terminals/file_places.hpp"

#include <set>

#include "common/unicode.hpp"
#include "terminals/side_layers.hpp"

namespace planarflow {

FilePlaces read_file_places(const TerminalSpec::File& form, const Dataset& dataset,
                            const InputFiles& files) {
  FilePlaces places;
  std::set<std::string> values;
  std::string fields;
  const auto add_layer = [&](SideLayer& layer, Column /*terminal*/) {
    Rows& rows = layer.rows;
    fields = rows.column_list();
    const Column field = rows.find({form.field});
    while ((field || form.field.empty()) && rows.next_row()) {
      if (field) values.emplace(rows.text(field));
      if (field && case_folded(rows.text(field)) != case_folded(form.value)) continue;
      ++places.features;
      Shapes shapes = layer.shapes();
      std::ranges::move(shapes.polygons, std::back_inserter(places.shapes.polygons));
      std::ranges::copy(shapes.points, std::back_inserter(places.shapes.points));
    }
  };
  for_each_side_layer(form.path, Reading::beside(dataset, places.findings, files), dataset.crs,
                      TerminalColumns::ignore, add_layer);
  if (!form.field.empty() && values.empty())
    fail("there is no value in a field {}. The fields are: {}", in_quotes(form.field), fields);
  if (!form.field.empty() && places.features == 0) {
    const auto near = near_misses(form.value, std::vector(values.begin(), values.end()));
    fail("no feature has that value. Did you mean {}?",
         shortened(near.empty() ? *values.begin() : near.front()));
  }
  if (places.shapes.polygons.empty() && places.shapes.points.empty())
    fail("it has neither polygons nor points. Buffer lines into polygons");
  return places;
}

}  // namespace planarflow
