# The helpers for text and for GDAL that the importers and the tools share. They are no public API.
add_library(planarflow_common STATIC
  src/common/addresses.cpp
  src/common/gdal.cpp
  src/common/gdal_session.cpp
  src/common/gdal_values.cpp
  src/common/passwords.cpp
  src/common/spatial_reference.cpp
  src/common/strings.cpp
  src/common/unicode.cpp)
planarflow_library(planarflow_common common)
target_include_directories(planarflow_common PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/src>
  INTERFACE $<BUILD_INTERFACE:${planarflow_SOURCE_DIR}/libplanar/support>)
target_link_libraries(planarflow_common PUBLIC planarflow::planar fmt::fmt PRIVATE ICU::uc ${CMAKE_DL_LIBS})

# Of GDAL we take only the headers, and load the library at its first use. As for a linked one, the
# loader searches by name, unless it lies in a folder that the loader does not know.
target_include_directories(planarflow_common SYSTEM PUBLIC
  "$<BUILD_INTERFACE:$<TARGET_PROPERTY:GDAL::GDAL,INTERFACE_INCLUDE_DIRECTORIES>>")
get_target_property(gdal_file GDAL::GDAL LOCATION)
cmake_path(GET gdal_file PARENT_PATH gdal_folder)
if(gdal_folder IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
  set(gdal_library "$<TARGET_SONAME_FILE_NAME:GDAL::GDAL>")
else()
  set(gdal_library "$<TARGET_SONAME_FILE:GDAL::GDAL>")
endif()
# Its C interface only grows, so a package may name a link that leads to whichever is installed.
set(PLANARFLOW_GDAL_LIBRARY "" CACHE STRING "The GDAL to load, if not the release that was found")
if(PLANARFLOW_GDAL_LIBRARY)
  set(gdal_library "${PLANARFLOW_GDAL_LIBRARY}")
endif()
target_compile_definitions(planarflow_common PUBLIC
  $<BUILD_INTERFACE:PLANARFLOW_GDAL_LIBRARY="${gdal_library}">)
