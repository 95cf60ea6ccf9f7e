// GraphML as OSMnx and NetworkX write it.
#include "graphs/graph_reader.hpp"
#include "graphs/graphml_document.hpp"
#include "readers.hpp"
#include "text/text_file.hpp"

namespace planarflow {

void read_graphml(const std::string& path, NetworkBuilder& builder) {
  using enum GraphReader::Direction;
  GraphmlDocument document(builder.input(), read_xml(path, builder.input(), builder.reading()));
  auto& [graph, nodes, edges] = document;
  if (!graph.next_row()) fail("{}: has no graph. Check that it is the right file", builder.input());
  builder.declare_crs(std::string(graph.text(graph.find({"crs"}))));
  const Column edge_default = graph.find({"#edgedefault"});
  const std::string kind = ascii_lowercase(graph.text(edge_default));
  if (!is_one_of(kind, {"", "directed", "undirected"}))
    graph.reject(edge_default, "is neither directed nor undirected");

  NodePositions positions;
  for (const Column id = nodes.find({"#id"}); nodes.next_row();)
    add_position(nodes, nodes.required_text(id), positions);
  GraphReader reader(edges, {edges.find({"#source"}), edges.find({"#target"})},
                     std::move(positions), builder);
  const Column own = edges.find({"#directed"});
  while (edges.next_row()) {
    reader.add(edges.truth(own).value_or(kind != "undirected") ? directed : undirected);
  }
  reader.finish();
  builder.dataset().format = "GraphML";
}

}  // namespace planarflow
