// The rows of a table of projects.
#include <map>

#include "common/passwords.hpp"
#include "common/unicode.hpp"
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

constexpr std::string_view project_columns = "the columns project, cost and capacity";

bool lists_projects(const Record& header) {
  return header.find({"cost"}).has_value() || header.find({"project"}).has_value();
}

class ProjectReader {
 public:
  ProjectReader(const Dataset& dataset, Findings& findings)
      : dataset_(dataset), findings_(findings) {}

  void add_rows(Rows& rows) {
    const SideLayer layer(rows, dataset_.crs);
    const Columns columns(rows);
    report_unused_columns(
        layer,
        {columns.project, columns.cost, columns.capacity, columns.reverse_capacity, columns.where,
         columns.source, columns.target, columns.direction.column},
        unused_project_columns, findings_);
    rows.know_data_by(columns.cost, columns.where ? columns.where : columns.source);
    while (rows.next_row()) {
      ProjectRow row{rows.place(), std::string(rows.required_text(columns.project))};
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
    explicit Columns(const Record& header)
        : project(header.find_or_rule_out("project")),
          cost(header.required_column("cost")),
          capacity(header.required_column("capacity")),
          reverse_capacity(header.find_or_rule_out("reverse_capacity")),
          where(header.find_or_rule_out("where")),
          source(header.find({"source", "from_node", "from_node_id"})),
          target(header.find({"target", "to_node", "to_node_id"})),
          direction(header, header.find({"oneway", "one_way", "twoway", "two_way"})) {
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
    for (const Polyline& part : shapes.lines) {
      if (!row.link.line.empty() && !part.empty() && row.link.line.back() != part.front())
        fail("{}: its line is in parts that do not follow each other. Give each a row", row.place);
      row.link.line.insert(row.link.line.end(), part.begin(), part.end());
    }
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

  static void read_capacities(const Record& record, const Columns& columns, ProjectRow& row) {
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
    if (row.where || row.reverse_capacity || !columns.direction.column) return;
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
  const TableFile file(path, Reading::beside(dataset, findings, files));
  ProjectReader reader(dataset, findings);
  std::vector<std::unique_ptr<Rows>> tables;
  for (const GdalFile::Summary& table : file.tables()) {
    if (file.kind() != TableFile::Kind::layers || file.tables().size() == 1) break;
    if (auto rows = file.open(table.name, lists_projects); lists_projects(*rows))
      tables.push_back(std::move(rows));
  }
  if (tables.empty()) tables.push_back(file.open_only(lists_projects, project_columns));
  for (const std::unique_ptr<Rows>& rows : tables) reader.add_rows(*rows);
  return std::move(reader).finish(without_passwords(path));
}

std::vector<ProjectRow> read_projects(const Table& table, const Dataset& dataset,
                                      Findings& findings) {
  TableCursor rows(table, dataset.text_format.decimal_mark);
  ProjectReader reader(dataset, findings);
  reader.add_rows(rows);
  return std::move(reader).finish(table.name);
}

}  // namespace planarflow
