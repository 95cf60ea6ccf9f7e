find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

find_path(LEAFLET_DIR leaflet.min.js PATHS /usr/share/javascript/leaflet NO_CMAKE_FIND_ROOT_PATH REQUIRED)
file(READ "${LEAFLET_DIR}/leaflet.min.js" leaflet_js)
file(READ "${LEAFLET_DIR}/leaflet.css" leaflet_css)
set(page_scripts render/page/labels.js render/page/layers.js render/page/timeline.js render/page/page.js)
foreach(script IN LISTS page_scripts)
  file(READ ${script} text)
  string(APPEND page_js "${text}")
endforeach()
file(READ render/page/page.css page_css)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page_scripts} render/page/page.css)
configure_file(render/page/page_assets.cpp.in page_assets.cpp @ONLY)

# All that a front end calls. The sources are found, so that a new question is only its folder.
file(GLOB_RECURSE tools_sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}"
     core/*.cpp output/*.cpp lab/*.cpp questions/*.cpp render/*.cpp)
add_library(planarflow_tools STATIC ${tools_sources})
target_sources(planarflow_tools PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/page_assets.cpp)
# Little time is spent here or in the command line, and much in optimizing them.
target_compile_options(planarflow_tools PRIVATE $<$<CONFIG:Release>:-O1>)
planarflow_units(planarflow_tools "questions/" "evacuate|questions/evacuate/|questions/simulate/" "core/|output/|render/|lab/")
planarflow_library(planarflow_tools tools)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/page_assets.cpp PROPERTIES
  COMPILE_OPTIONS -Wno-overlength-strings)
target_include_directories(planarflow_tools PRIVATE .)
target_link_libraries(planarflow_tools
  PUBLIC planarflow::importers
  PRIVATE planarflow::common TBB::tbb
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

add_executable(planarflow
  cli/commands.cpp
  cli/completion_command.cpp
  cli/console.cpp
  cli/help.cpp
  cli/main.cpp
  cli/manual_command.cpp
  cli/memory.cpp
  cli/parser.cpp)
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
