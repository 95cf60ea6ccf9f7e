find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 REQUIRED CONFIG)

# It uses the public headers only.
pybind11_add_module(planarflow_python NO_EXTRAS
  bind_network.cpp bind_questions.cpp bind_result.cpp module.cpp)
planarflow_target_defaults(planarflow_python)
set_target_properties(planarflow_python PROPERTIES OUTPUT_NAME _core)
target_compile_options(planarflow_python PRIVATE -O1)
target_link_libraries(planarflow_python PRIVATE planarflow::tools)
install(TARGETS planarflow_python DESTINATION planarflow COMPONENT python EXCLUDE_FROM_ALL)
