#include <array>

#include "bindings.hpp"

namespace planarflow::python {
namespace {

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature.
void translate_error(std::exception_ptr thrown) {
  constexpr std::array faults{"bad_input", "bad_usage",      "too_large",
                              "unbounded", "not_applicable", "failed_check"};
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const planar::Error& error) {
    const py::object make = py::module_::import("planarflow._errors").attr("library_error");
    const py::object message = with_file_names(error.what());
    const py::object raised = make(message, faults.at(static_cast<std::size_t>(error.fault())));
    PyErr_SetObject(py::type::of(raised).ptr(), raised.ptr());
  } catch (const Cancelled&) {
    PyErr_SetNone(PyExc_InterruptedError);
  }
}

}  // namespace
}  // namespace planarflow::python

PYBIND11_MODULE(_core, core) {
  using namespace planarflow::python;
  py::register_local_exception_translator(translate_error);
  py::class_<std::stop_source>(core, "Stop")
      .def(py::init())
      .def("request", [](std::stop_source& self) { self.request_stop(); });
  core.def("solvers", [] { return planarflow::report_solvers(planarflow::Style::json); });
  bind_network(core);
  bind_result(core);
  bind_questions(core);
}
