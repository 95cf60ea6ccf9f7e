# Two components: `library` for find_package, and `tool` for the .deb and the conda package.
include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/planarflow")
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
write_basic_package_version_file(planarflowConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/planarflowConfig.cmake cmake/CoreDependencies.cmake cmake/ToolsDependencies.cmake
              "${PROJECT_BINARY_DIR}/planarflowConfigVersion.cmake"
        DESTINATION "${package_folder}")
install(TARGETS planar EXPORT CoreTargets)
install(EXPORT CoreTargets NAMESPACE planarflow:: DESTINATION "${package_folder}")
install(DIRECTORY libplanar/include/ TYPE INCLUDE)
if(NOT PLANARFLOW_TOOLS)
  return()
endif()
install(TARGETS planarflow_common planarflow_importers planarflow_tools EXPORT ToolsTargets)
install(EXPORT ToolsTargets NAMESPACE planarflow:: DESTINATION "${package_folder}")
install(DIRECTORY importers/include/ tools/include/ TYPE INCLUDE)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME tool)
set(share "${PROJECT_BINARY_DIR}/share")
file(MAKE_DIRECTORY "${share}")
add_custom_command(OUTPUT "${share}/planarflow.1" "${share}/planarflow"
  COMMAND planarflow manual > "${share}/planarflow.1"
  COMMAND planarflow completion > "${share}/planarflow"
  DEPENDS planarflow)
add_custom_target(planarflow_shell_files ALL DEPENDS "${share}/planarflow.1" "${share}/planarflow")
install(TARGETS planarflow)
install(FILES "${share}/planarflow.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES "${share}/planarflow" DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
install(DIRECTORY tools/qgis/planarflow_qgis DESTINATION "${CMAKE_INSTALL_DATADIR}/qgis/python/plugins"
        PATTERN __pycache__ EXCLUDE)
install(FILES LICENSE DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/planarflow" RENAME copyright)
install(FILES docs/licences.md DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/planarflow")
# Not under doc/, which minimal systems and container images leave out when they unpack a package.
install(DIRECTORY samples DESTINATION "${CMAKE_INSTALL_DATADIR}/planarflow"
        REGEX "\\.(cpp|py|md)$|/(CMakeLists\\.txt|__pycache__)$" EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The planarflow project")
set(CPACK_PACKAGE_DESCRIPTION "Tells how much a network can carry between two places, and where it chokes.")
set(CPACK_INSTALL_CMAKE_PROJECTS "${PROJECT_BINARY_DIR};planarflow;tool;/")
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# That finds only what is linked, and GDAL is loaded at its first use.
get_target_property(gdal_file GDAL::GDAL LOCATION)
execute_process(COMMAND dpkg-query --search "${gdal_file}" OUTPUT_VARIABLE gdal_owner ERROR_QUIET)
if(gdal_owner MATCHES "^([^:]+):")
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "${CMAKE_MATCH_1} (>= ${GDAL_VERSION_MAJOR}.${GDAL_VERSION_MINOR})")
endif()
include(CPack)
