#!/usr/bin/env bash
# Builds the libraries once, and on them the command and the Python module.
set -euo pipefail
cd "$SRC_DIR/planarflow"

# Each minor release of fmt has a library of its own, so linking one would pin it.
export CXXFLAGS="$CXXFLAGS -DFMT_HEADER_ONLY" LDFLAGS="$LDFLAGS -Wl,--as-needed"

# CMAKE_ARGS comes with the compiler, and keeps CMake's searches away from the system.
# shellcheck disable=SC2086
cmake --preset release $CMAKE_ARGS \
  -DCMAKE_INSTALL_LIBDIR=lib \
  -DPLANARFLOW_GDAL_LIBRARY=libgdal.so \
  -DOSMIUM_INCLUDE_DIR="$SRC_DIR/system/include" \
  -DPROTOZERO_INCLUDE_DIR="$SRC_DIR/system/include" \
  -DLEAFLET_DIR="$SRC_DIR/system/leaflet"
cmake --build --preset release
cmake --install build/release --component tool --prefix "$PREFIX" --strip

cmake --install build/release --component library --prefix "$SRC_DIR/library" >/dev/null
"$PYTHON" -m pip install --verbose --no-deps --no-build-isolation . \
  --config-settings=cmake.define.planarflow_DIR="$SRC_DIR/library/lib/cmake/planarflow"
