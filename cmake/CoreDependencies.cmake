# What libplanar links. The installed package includes this too, since its libraries are static.
find_package(fmt REQUIRED)
find_package(TBB REQUIRED)
find_package(Boost 1.74 REQUIRED CONFIG)
set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE TRUE)
set(CGAL_DATA_DIR "unused")
find_package(CGAL REQUIRED)
find_package(PkgConfig REQUIRED)
# Clp's inline functions call CoinUtils, which not every clp.pc passes on to the linker.
pkg_check_modules(clp REQUIRED IMPORTED_TARGET GLOBAL clp coinutils)
