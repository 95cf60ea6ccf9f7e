// planarflow._core: the library's functions as they are. The package in planarflow/ is the API.
#pragma once

#include <span>
#include <stop_token>

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "planarflow/ask.hpp"

namespace planarflow::python {

namespace py = pybind11;

using WithoutGil = py::call_guard<py::gil_scoped_release>;

/// For text that may hold a file's name, which need not be UTF-8.
inline py::object with_file_names(const std::string& text) {
  return py::bytes(text).attr("decode")("utf-8", "surrogateescape");
}

inline py::list with_file_names(const std::vector<std::string>& texts) {
  py::list decoded;
  for (const std::string& text : texts) decoded.append(with_file_names(text));
  return decoded;
}

template <class Work>
auto without_gil(Work work) {
  const py::gil_scoped_release release;
  return work();
}

/// For numpy.frombuffer, which keeps this module independent of NumPy's version.
template <class Values>
py::bytes raw_bytes(const Values& values) {
  const auto bytes = std::as_bytes(std::span(values));
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

using Coordinates = std::vector<std::pair<double, double>>;
/// planarflow._terminals.Spec: text, an amount, for a geometry its polygons and points, and a name.
using PlainWhere =
    std::tuple<std::string, std::optional<std::string>,
               std::optional<std::pair<std::vector<std::vector<Coordinates>>, Coordinates>>,
               std::string>;
/// planarflow._options.Options.
using PlainOptions = std::vector<std::pair<
    std::string, std::variant<std::string, std::pair<Table, std::string>, PlainWhere, Population>>>;

Options options_from(const PlainOptions& plain);

inline Context until(const std::stop_source& stop, Purpose purpose = Purpose::program) {
  return {.purpose = purpose, .stop = stop.get_token()};
}

void bind_network(py::module_& core);
void bind_questions(py::module_& core);
void bind_result(py::module_& core);

}  // namespace planarflow::python
