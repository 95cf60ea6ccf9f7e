// The rows of a table of projects.
#include <map>

#include "common/unicode.hpp"
#include "edge_rows/end_columns.hpp"
#include "fields/row_directions.hpp"
#include "planarflow/projects.hpp"
#include "rows/table_cursor.hpp"
#include "terminals/side_layers.hpp"

namespace planarflow {
namespace {

constexpr FindingKind unused_project_columns{
    "unused_columns",
    "columns of the projects are not used, so each row holds as if it had none of them",
    "Remove them if that is meant"};

constexpr FindingKind later_costs{
    "later_costs", "a project costs what its first row says, and later rows say something else",
    "Put the whole cost into the first row, and leave the others blank"};

constexpr FindingKind similar_projects{
    "similar_projects", "projects whose names differ only in case or spaces are not built together",
    "Spell them alike if they are one"};

constexpr FindingKind doubtful_capacity_headers{"doubtful_capacity_headers",
                                                "the projects' capacities count as new totals in "
                                                "the network's unit, whatever their header says",
                                                "Convert them if they are not"};

constexpr FindingKind unused_directions{
    "unused_directions",
    "a direction counts only for a new link, and is passed over beside a where",
    "To turn lanes round, give a reverse_capacity"};

constexpr FindingKind subtotals{"subtotals", "rows of totals are skipped",
                                "Remove them if that is meant"};

constexpr FindingKind several_layers{"several_layers",
                                     "the projects of several layers are offered together",
                                     "Name one as FILE@LAYER if that is not meant"};

constexpr std::string_view project_columns = "the columns project, cost and capacity";

bool lists_projects(const Record& header) {
  return header.find({"cost"}).has_value() || header.find({"project"}).has_value();
}

/// Whether a header such as "capacity (added)" speaks of something else than a rate for an hour.
bool has_doubtful_unit(const Record& header, Column column) {
  const auto is_in_it = [&](std::string_view word) {
    return contains(header.columns().unit(*column), word);
  };
  return std::ranges::any_of(Names{"day", "daily", "/d", "aadt", "lane", "add", "extra", "+", "%"},
                             is_in_it);
}

/// Of parts that touch at their ends, whichever way each runs. Nothing if they do not.
std::optional<Polyline> joined(std::vector<Polyline> parts) {
  std::erase_if(parts, [](const Polyline& part) { return part.empty(); });
  Polyline line;
  for (int turns = 0; !parts.empty();) {
    const auto next = std::ranges::find_if(parts, [&](const Polyline& part) {
      return line.empty() || part.front() == line.back() || part.back() == line.back();
    });
    if (next == parts.end() && turns++ > 0) return std::nullopt;
    if (next == parts.end()) {
      std::ranges::reverse(line);
      continue;
    }
    if (!line.empty() && next->front() != line.back()) std::ranges::reverse(*next);
    line.insert(line.end(), next->begin(), next->end());
    parts.erase(next);
    if (parts.empty() && turns > 0) std::ranges::reverse(line);
  }
  return line;
}

class ProjectReader {
 public:
  ProjectReader(const Dataset& dataset, Findings& findings)
      : dataset_(dataset), findings_(findings) {}

  void add_rows(Rows& rows) {
    const SideLayer layer(rows, dataset_.crs);
    const Columns columns(rows, layer.has_shapes());
    report_unused_columns(
        layer,
        {columns.project, columns.cost, columns.capacity, columns.reverse_capacity, columns.where,
         columns.source, columns.target, columns.direction.column},
        unused_project_columns, findings_);
    if (has_doubtful_unit(rows, columns.capacity))
      findings_.add(doubtful_capacity_headers,
                    fmt::format("{}, in {}", in_quotes(rows.column_names()[*columns.capacity]),
                                rows.place()));
    rows.know_data_by(columns.cost, columns.where ? columns.where : columns.source);
    while (rows.next_row()) {
      ProjectRow row{rows.place(), std::string(rows.required_text(columns.project))};
      if (announces_totals(row.project) && rows.text(columns.capacity).empty()) {
        findings_.add(subtotals, row.place);
        continue;
      }
      read_cost(rows, columns.cost, row);
      read_place(layer, columns, row);
      read_capacities(rows, columns, row);
      rows_.push_back(std::move(row));
    }
  }

  std::vector<ProjectRow> finish(const std::string& name) && {
    if (rows_.empty()) fail("{}: has no project. Give it rows with {}", name, project_columns);
    return std::move(rows_);
  }

 private:
  struct Columns {
    Columns(const Record& header, bool has_shapes)
        : project(header.find_or_rule_out("project")),
          cost(header.required_column("cost")),
          capacity(header.required_column("capacity")),
          reverse_capacity(header.find_or_rule_out("reverse_capacity")),
          where(header.find_or_rule_out("where")),
          direction(header, header.find({"oneway", "one_way", "twoway", "two_way"})) {
      using enum EndColumns::Geometry;
      const EndColumns ends(header, {}, has_shapes || where ? present : absent);
      if (ends.exist()) std::tie(source, target) = std::pair(ends.source, ends.target);
      if (!project) project = header.find({"project_id", "project_name", "name", "id"});
      if (!project) project = header.required_column("project");
    }

    Column project, cost, capacity, reverse_capacity, where, source, target;
    DirectionField direction;
  };

  static std::string_view filled(const Record& row, Column column) {
    return stands_for_nothing(row.text(column)) ? "" : row.text(column);
  }

  void read_cost(const Record& record, Column column, ProjectRow& row) {
    const auto [first, is_first] = first_costs_.try_emplace(row.project, 0);
    if (!is_first && filled(record, column).empty()) return;
    const Decimal cost = record.required_decimal(column);
    if (cost.negative && !cost.is_zero()) record.reject(column, "is negative. Write 0 or more");
    if (cost.infinite) record.reject(column, "is no amount. Write a number, or remove the project");
    if (!is_first) {
      if (!cost.is_zero() && record.real(column) != first->second)
        findings_.add(later_costs, row.place);
      return;
    }
    row.cost = cost;
    first->second = record.real(column).value_or(0);
    std::string key = case_folded(row.project);
    std::erase(key, ' ');
    if (const auto [other, is_new] = spellings_.try_emplace(key, row.project); !is_new)
      findings_.add(similar_projects, in_quotes(other->second) + " and " + in_quotes(row.project));
  }

  void read_place(const SideLayer& layer, const Columns& columns, ProjectRow& row) const {
    const Rows& rows = layer.rows;
    row.link = {row.place, row.project, std::string(filled(rows, columns.source)),
                std::string(filled(rows, columns.target))};
    const bool has_ends = !row.link.source.empty() || !row.link.target.empty();
    if (const std::string_view where = filled(rows, columns.where); !where.empty()) {
      if (has_ends)
        fail("{}: has both a where and the ends of a new link. Give each a row", row.place);
      row.where =
          typed_in(rows, where, dataset_.text_format.decimal_mark, TerminalSpec::Role::change);
      if (row.where->has_limit())
        rows.reject(columns.where, "has an @. Put the number into the column capacity");
      return;
    }
    if (has_ends && (row.link.source.empty() || row.link.target.empty()))
      fail("{}: a new link needs both a source and a target. Give the other node's id", row.place);
    Shapes shapes = layer.has_shapes() ? layer.shapes() : Shapes();
    std::optional<Polyline> line = joined(std::move(shapes.lines));
    if (!line)
      fail("{}: its line is in parts that do not follow each other. Give each a row", row.place);
    row.link.line = std::move(*line);
    if (has_ends || !row.link.line.empty()) return;
    if (shapes.polygons.empty() && shapes.points.empty()) {
      fail(
          "{}: does not say what is built. Give a where, such as edge:12, or for a new link a "
          "source "
          "and a target, or a line",
          row.place);
    }
    row.where = {row.project,
                 TerminalSpec::Geometry{std::move(shapes.polygons), std::move(shapes.points)}};
  }

  void read_capacities(const Record& record, const Columns& columns, ProjectRow& row) {
    if (is_one_of(ascii_lowercase(record.text(columns.capacity)), {"contraflow", "reversible"})) {
      if (!row.where)
        record.reject(columns.capacity, "needs a road. Give a where, or a number for a new link");
      return;
    }
    row.capacity = record.required_decimal(columns.capacity);
    if (!filled(record, columns.reverse_capacity).empty())
      row.reverse_capacity = record.decimal(columns.reverse_capacity);
    if (row.capacity->negative)
      record.reject(columns.capacity, "is negative. Write the new capacity in full");
    if (row.reverse_capacity && row.reverse_capacity->negative) row.reverse_capacity = Decimal();
    if (row.reverse_capacity || filled(record, columns.direction.column).empty()) return;
    if (row.where) return findings_.add(unused_directions, row.place);
    const std::optional<std::string> direction = columns.direction.read(record);
    if (!direction || !is_one_of(*direction, {"", "yes", "no", "-1"}))
      record.reject(columns.direction.column, "is no direction. Write yes, no or -1");
    if (direction->empty()) return;
    row.reverse_capacity = direction == "yes" ? Decimal() : row.capacity;
    if (direction == "-1") row.capacity = Decimal();
  }

  const Dataset& dataset_;
  Findings& findings_;
  std::map<std::string, double> first_costs_;
  std::map<std::string, std::string> spellings_;
  std::vector<ProjectRow> rows_;
};

}  // namespace

std::vector<ProjectRow> read_projects(const std::string& path, const Dataset& dataset,
                                      Findings& findings, const InputFiles& files) {
  const auto [source, wanted] = path_and_field(path);
  const TableFile file(source, Reading::beside(dataset, findings, files));
  std::vector<std::string> names;
  std::vector<std::string> chosen;
  for (const GdalFile::Summary& table : file.tables()) {
    names.push_back(table.name);
    if (wanted.empty() ? file.kind() == TableFile::Kind::layers &&
                             lists_projects(*file.open(table.name, lists_projects))
                       : table.name == wanted)
      chosen.push_back(table.name);
  }
  if (!wanted.empty() && chosen.empty())
    fail("{}: has no layer or sheet {}. It has: {}", file.name(), in_quotes(wanted), listed(names));
  if (chosen.size() > 1)
    findings.add(several_layers, fmt::format("{}, in {}", listed(chosen), file.name()));
  ProjectReader reader(dataset, findings);
  if (chosen.empty()) reader.add_rows(*file.open_only(lists_projects, project_columns));
  for (const std::string& name : chosen) reader.add_rows(*file.open(name, lists_projects));
  return std::move(reader).finish(file.name());
}

std::vector<ProjectRow> read_projects(const Table& table, const Dataset& dataset,
                                      Findings& findings) {
  TableCursor rows(table, dataset.text_format.decimal_mark);
  ProjectReader reader(dataset, findings);
  reader.add_rows(rows);
  return std::move(reader).finish(table.name);
}

}  // namespace planarflow
