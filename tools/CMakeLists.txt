find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

find_path(LEAFLET_DIR leaflet.min.js PATHS /usr/share/javascript/leaflet NO_CMAKE_FIND_ROOT_PATH REQUIRED)
file(READ "${LEAFLET_DIR}/leaflet.min.js" leaflet_js)
file(READ "${LEAFLET_DIR}/leaflet.css" leaflet_css)
set(page_scripts map/labels.js map/layers.js map/timeline.js map/page.js)
foreach(script IN LISTS page_scripts)
  file(READ ${script} text)
  string(APPEND page_js "${text}")
endforeach()
file(READ map/page.css page_css)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page_scripts} map/page.css)
configure_file(map/page_assets.cpp.in page_assets.cpp @ONLY)

# Questions, reports and exports: all that a front end calls.
add_library(planarflow_tools STATIC
  export/answer_layers.cpp
  export/application_layers.cpp
  export/convert.cpp
  export/csv_writer.cpp
  export/dimacs_writer.cpp
  export/embedding_layers.cpp
  export/evacuation_layers.cpp
  export/gdal_writer.cpp
  export/network_layers.cpp
  export/old_layers.cpp
  export/output_file.cpp
  export/overview_layers.cpp
  export/projection_file.cpp
  export/staged_files.cpp
  export/write_layers.cpp
  export/write_matrix.cpp
  lab/drawn_families.cpp
  lab/experiment.cpp
  lab/generate.cpp
  lab/hard_families.cpp
  lab/plot.cpp
  lab/queries.cpp
  lab/thesis_families.cpp
  map/answer_map.cpp
  map/backdrop.cpp
  map/briefs.cpp
  map/changes.cpp
  map/evacuation_map.cpp
  map/html_page.cpp
  map/map.cpp
  map/map_names.cpp
  map/overview_map.cpp
  map/projection.cpp
  map/sea.cpp
  map/svg.cpp
  map/svg_figure.cpp
  map/svg_labels.cpp
  map/svg_picture.cpp
  map/write_map.cpp
  questions/answer.cpp
  questions/applications.cpp
  questions/changes.cpp
  questions/critical.cpp
  questions/cut_off.cpp
  questions/data_doctor.cpp
  questions/diagnosis.cpp
  questions/evacuation.cpp
  questions/exits.cpp
  questions/joint_widening.cpp
  questions/lane_range.cpp
  questions/matrix.cpp
  questions/neighbourhoods.cpp
  questions/overview.cpp
  questions/pair_solver.cpp
  questions/pair_sources.cpp
  questions/reach.cpp
  questions/safety.cpp
  questions/sides.cpp
  questions/sweep.cpp
  questions/timeline.cpp
  report/answer_report.cpp
  report/application_reports.cpp
  report/assumptions.cpp
  report/evacuation_json.cpp
  report/evacuation_report.cpp
  report/json.cpp
  report/lab_report.cpp
  report/lists_report.cpp
  report/names.cpp
  report/overview_report.cpp
  report/ranked_streets.cpp
  report/ranking_report.cpp
  report/report_parts.cpp
  report/terminal_names.cpp
  report/text_table.cpp)
target_sources(planarflow_tools PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/page_assets.cpp)
# Little time is spent here or in the command line, and much in optimizing them.
target_compile_options(planarflow_tools PRIVATE -Wno-overlength-strings $<$<CONFIG:Release>:-O1>)
planarflow_units(planarflow_tools "questions/|report/" "export/|map/|lab/")
planarflow_library(planarflow_tools tools)
target_include_directories(planarflow_tools PRIVATE .)
target_link_libraries(planarflow_tools
  PUBLIC planarflow::importers
  PRIVATE planarflow::common TBB::tbb
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

add_executable(planarflow
  cli/application_commands.cpp
  cli/common_options.cpp
  cli/completion_command.cpp
  cli/console.cpp
  cli/convert_command.cpp
  cli/evacuate_command.cpp
  cli/help.cpp
  cli/info_command.cpp
  cli/lab_commands.cpp
  cli/main.cpp
  cli/manual_command.cpp
  cli/matrix_command.cpp
  cli/option_values.cpp
  cli/out_of_memory.cpp
  cli/parser.cpp
  cli/profile_command.cpp
  cli/question_options.cpp
  cli/solve_command.cpp
  cli/solvers_command.cpp
  cli/values.cpp)
planarflow_target_defaults(planarflow)
target_compile_options(planarflow PRIVATE $<$<CONFIG:Release>:-Og>)
target_include_directories(planarflow PRIVATE .)
target_compile_definitions(planarflow PRIVATE PLANARFLOW_VERSION="${PROJECT_VERSION}")
target_link_libraries(planarflow PRIVATE
  planarflow::tools planarflow::common CLI11::CLI11 TBB::tbb)

if(PLANARFLOW_PYTHON)
  add_subdirectory(python)
endif()
if(PLANARFLOW_BENCHMARKS)
  add_subdirectory(bench)
endif()
