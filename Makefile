# A thin front for CMake. Each target installs the packages that it lacks.
JOBS ?= $(shell nproc)
CMAKE_FLAGS ?=
CONDA_FLAGS ?=
BENCH_FILES ?=
BENCH_FLAGS ?=
RESEARCH_FILES ?=
RESEARCH_FLAGS ?=
TOOL := build/release/bin/planarflow

.PHONY: all demo deb wheel conda test test-all test-qgis test-conda test-from-source bench research \
  generated reference lint test-threads standalone clean
.NOTPARALLEL:

all:
	@scripts/install-packages build
	cmake --preset release --log-level=WARNING $(CMAKE_FLAGS)
	cmake --build --preset release --parallel $(JOBS) --target planarflow

demo: all
	@mkdir -p build/demo
	$(TOOL) solve samples/town.osm --from Riverside --to Highfield \
	  -o build/demo/town.gpkg --map build/demo/town.html --overwrite
	$(TOOL) evacuate samples/town.osm --from Riverside --to Highfield \
	  --population samples/people.csv --people-per-vehicle 2 --map build/demo/evacuation.html --overwrite

deb: all
	@scripts/install-packages deb
	cmake --build --preset release --target planarflow_shell_files
	cpack --config build/release/CPackConfig.cmake

# On the library that `make` has built, so that only the module is compiled.
wheel: all
	@scripts/install-packages python
	scripts/python-environment
	cmake --install build/release --component library --prefix "$(CURDIR)/build/install" >/dev/null
	build/python/bin/pip wheel --quiet --no-deps --wheel-dir build/wheel . \
	  --config-settings=cmake.define.planarflow_DIR="$(CURDIR)/build/install/lib/cmake/planarflow"

generated: all
	python3 scripts/generate_from_registry.py $(TOOL)

reference: wheel
	@scripts/install-packages reference
	build/python/bin/pip install --quiet --force-reinstall --no-deps build/wheel/*.whl
	scripts/reference/build

# It has a compiler and libraries of its own, and so shares nothing with the other builds.
conda:
	@scripts/install-packages conda
	JOBS=$(JOBS) scripts/conda-package $(CONDA_FLAGS)

test:
	@scripts/install-packages build test
	cmake --preset release --log-level=WARNING -DPLANARFLOW_TESTS=ON $(CMAKE_FLAGS)
	cmake --build --preset release --parallel $(JOBS)
	ctest --preset release --parallel $(JOBS)

test-all: test deb wheel
	@scripts/install-packages system
	build/python/bin/pip install --quiet --force-reinstall --no-deps build/wheel/*.whl
	build/python/bin/pytest --quiet tests/python tests/system
	cmake --preset sanitize --log-level=WARNING $(CMAKE_FLAGS)
	cmake --build --preset sanitize --parallel $(JOBS)
	ctest --preset sanitize --parallel $(JOBS)

test-qgis: all
	@scripts/install-packages qgis
	scripts/python-environment
	build/python/bin/pytest --quiet tests/qgis

test-conda: conda
	@scripts/install-packages python
	scripts/python-environment
	build/python/bin/pytest --quiet tests/conda

test-from-source:
	@scripts/install-packages build python
	scripts/python-environment
	build/python/bin/pytest --quiet tests/from_source

bench:
	@scripts/install-packages build bench
	cmake --preset release --log-level=WARNING -DPLANARFLOW_BENCHMARKS=ON $(CMAKE_FLAGS)
	cmake --build --preset release --parallel $(JOBS) --target planarflow-bench
	scripts/python-environment tools/bench/requirements.txt
	build/release/bin/planarflow-bench $(BENCH_FILES) --chart build/bench.svg $(BENCH_FLAGS)

research: all
	PYTHONPATH=scripts python3 -m research $(RESEARCH_FILES) $(RESEARCH_FLAGS)

lint:
	@scripts/install-packages build test bench python lint
	scripts/python-environment
	cmake --preset release --log-level=WARNING -B build/lint \
	  -DPLANARFLOW_TESTS=ON -DPLANARFLOW_BENCHMARKS=ON -DPLANARFLOW_FUZZ=ON -DPLANARFLOW_PYTHON=ON \
	  -Dpybind11_DIR="$$(build/python/bin/pybind11-config --cmakedir)"
	scripts/lint

# Unoptimized and with Clang, since building takes far longer than running.
test-threads:
	@scripts/install-packages build test clang
	cmake --preset threads --log-level=WARNING $(CMAKE_FLAGS)
	cmake --build build/threads --parallel $(JOBS) --target threads_tests
	TSAN_OPTIONS=suppressions=tests/threads/suppressions.txt build/threads/bin/threads_tests

# A unity build hides an include that a file lacks. Unoptimized, since only compiling and linking count.
standalone:
	@scripts/install-packages build test bench
	cmake --preset release --log-level=WARNING -B build/standalone -DPLANARFLOW_UNITY=OFF \
	  -DCMAKE_CXX_FLAGS_RELEASE=-O0 -DPLANARFLOW_TESTS=ON -DPLANARFLOW_BENCHMARKS=ON $(CMAKE_FLAGS)
	cmake --build build/standalone --parallel $(JOBS)

clean:
	rm -rf build
