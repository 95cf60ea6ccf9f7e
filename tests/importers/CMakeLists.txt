planarflow_add_tests(importers_tests
  directions_test.cpp
  encodings_test.cpp
  gdal_test.cpp
  geography_test.cpp
  layers_test.cpp
  limits_test.cpp
  models_test.cpp
  node_index_test.cpp
  osm_files_test.cpp
  osm_scale_test.cpp
  osm_test.cpp
  overture_test.cpp
  passwords_test.cpp
  pfn_paging_test.cpp
  pfn_test.cpp
  population_test.cpp
  real_data_test.cpp
  research_formats_test.cpp
  side_tables_test.cpp
  stored_tags_test.cpp
  tables_test.cpp
  terminals_test.cpp
  travel_times_test.cpp
  turn_rules_test.cpp)
target_link_libraries(importers_tests PRIVATE planarflow_importers_internal GDAL::GDAL PkgConfig::libdeflate
  ZLIB::ZLIB)
target_compile_definitions(importers_tests PRIVATE PLANARFLOW_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
