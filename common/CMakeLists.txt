# The helpers for text and for GDAL that the importers and the tools share. They are no public API.
add_library(planarflow_common STATIC
  src/common/gdal_session.cpp
  src/common/passwords.cpp
  src/common/spatial_reference.cpp
  src/common/strings.cpp
  src/common/unicode.cpp)
planarflow_library(planarflow_common common)
target_include_directories(planarflow_common PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/src>
  INTERFACE $<BUILD_INTERFACE:${planarflow_SOURCE_DIR}/libplanar/support>)
target_link_libraries(planarflow_common PUBLIC planarflow::planar fmt::fmt PRIVATE GDAL::GDAL ICU::uc)
