// Layers as tables of PostgreSQL. A table that exists is emptied and refilled, never dropped, since
// the user's views, grants and indices would go with it.
#include <algorithm>
#include <memory>

#include "common/passwords.hpp"
#include "common/vocabulary.hpp"
#include "output/gdal_writer.hpp"
#include "output/old_layers.hpp"

namespace planarflow {
namespace {

constexpr std::string_view table_prefix = "planarflow_";

/// Marks the table that holds rows on their way to one that exists. No other session ever sees it.
constexpr std::string_view incoming_suffix = "_incoming_rows";

/// Runs that write to one database take turns. The key spells "planarfl".
constexpr const char* await_turn =
    "DO $$ BEGIN PERFORM pg_advisory_xact_lock(x'706c616e6172666c'::bigint); END $$";

/// Gives the table {0} the columns and the rows of the table {1}, and drops that. Only a column
/// that differs is altered, and PostgreSQL refuses that if a view needs it. Other columns may be
/// the user's, and stay.
constexpr std::string_view refill_table = R"(DO $$
DECLARE change text; names text;
BEGIN
  TRUNCATE {0} RESTART IDENTITY;
  FOR change IN
    WITH columns AS (
      SELECT attrelid, attnum, attname, format_type(atttypid, atttypmod) AS type
      FROM pg_attribute WHERE attnum > 0 AND NOT attisdropped)
    SELECT CASE
      WHEN has.type IS NULL THEN format('ADD %I %s', attname, needs.type)
      ELSE format('ALTER %I TYPE %s USING NULL', attname, needs.type) END
    FROM (SELECT * FROM columns WHERE attrelid = '{0}'::regclass) has
    RIGHT JOIN (SELECT * FROM columns WHERE attrelid = '{1}'::regclass) needs USING (attname)
    WHERE has.type IS DISTINCT FROM needs.type ORDER BY needs.attnum
  LOOP
    EXECUTE 'ALTER TABLE {0} ' || change;
  END LOOP;
  SELECT string_agg(quote_ident(attname), ', ') INTO names
  FROM pg_attribute WHERE attrelid = '{1}'::regclass AND attnum > 0;
  EXECUTE format('INSERT INTO {0} (%1$s) SELECT %1$s FROM {1}', names);
  PERFORM setval(pg_get_serial_sequence('{0}', 'ogc_fid'), max(ogc_fid)) FROM {0};
  DROP TABLE {1};
END $$)";

/// Empties the table {0}, and drops it unless it has grants or something depends on it.
constexpr std::string_view retire_table = R"(DO $$
BEGIN
  TRUNCATE {0};
  IF NOT EXISTS (
    SELECT FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
    WHERE pg_class.oid = '{0}'::regclass AND (relacl IS NOT NULL OR attacl IS NOT NULL))
  THEN
    BEGIN
      DROP TABLE {0};
    EXCEPTION WHEN dependent_objects_still_exist THEN NULL;
    END;
  END IF;
END $$)";

std::string remedy_for(const std::string& table) {
  return fmt::format(
      "Nothing was changed. Remove what depends on the table {}, or choose another schema", table);
}

/// The tables of an earlier result of the same kind that none of the layers takes the place of.
std::vector<LayerOutline> tables_outdated_by(std::span<const Layer> layers) {
  const auto has_layer = [&](const std::string& name) {
    return std::ranges::count(layers, name, &Layer::name) > 0;
  };
  std::vector<LayerOutline> outdated;
  for (const ResultKind& kind : result_kinds()) {
    for (const LayerOutline& layer : kind.layers) {
      const std::string table = std::string(table_prefix) + layer.name;
      const bool is_listed = std::ranges::count(outdated, table, &LayerOutline::name) > 0;
      if (has_layer(kind.mark) && !has_layer(layer.name) && !is_listed)
        outdated.push_back({table, layer.fields});
    }
  }
  return outdated;
}

}  // namespace

std::vector<std::string> stage_tables(std::span<const Layer> layers, const Dataset& dataset,
                                      const Destination& destination, OutputBatch& batch) {
  const std::string database = without_passwords(destination.path);
  const auto is_input = [&](const std::string& table) {
    return destination.inputs.holds(database_table(destination.path, table));
  };
  const auto writer =
      std::make_shared<GdalWriter>(dataset, LayerFile{destination.path, database, "PostgreSQL"});
  writer->execute(await_turn, "Try again later");

  std::vector<std::string> names;
  for (Layer table : layers) {
    const std::string& name = names.emplace_back(table.name.insert(0, table_prefix));
    if (is_input(name)) {
      fail(
          "{}: the table {} is an input of this run, which is never replaced. Choose another "
          "schema",
          database, name);
    }
    const bool exists = writer->find(name) != nullptr;
    if (exists && destination.existing == Existing::refuse)
      fail("{}: the table {} exists already. Add --overwrite to replace it", database, name);
    if (exists) table.name += incoming_suffix;
    writer->add(table);
    if (exists) writer->execute(fmt::format(refill_table, name, table.name), remedy_for(name));
  }
  for (const LayerOutline& table : tables_outdated_by(layers)) {
    if (destination.existing == Existing::refuse || is_input(table.name)) continue;
    if (OGRLayerH old = writer->find(table.name); old != nullptr && table.describes(old))
      writer->execute(fmt::format(retire_table, table.name), remedy_for(table.name));
  }
  batch.add_transaction([writer] { writer->commit(); });
  return names;
}

}  // namespace planarflow
