# The commands of the manual and the help at commit b98699a, but for those that need a database or
# stand in first.sh. The sample town stands in for the download.

sed 's/"Riverside"/"Vaduz"/; s/"Highfield"/"Ruggell"/; s/"Old Town"/"Balzers"/' samples/town.osm \
  >liechtenstein.osm
across=(samples/town.osm --from Riverside --to Highfield)
people=(--population samples/people.csv --people-per-vehicle 2)

# README
planarflow solve liechtenstein.osm --from Vaduz --to Ruggell -o capacity.svg
planarflow evacuate liechtenstein.osm --from Balzers --to Vaduz --vehicles 2500 -o evacuation.svg

# Algorithms
planarflow match samples/skills.csv
planarflow distribute samples/overpass.csv --supplies samples/supplies.csv

# Commands
planarflow solve samples/town.osm --from Riverside --to Highfield@2000 --close 'Old Bridge'

# Embedding
planarflow solve "${across[@]}" --bounds

# Evacuation
planarflow exits samples/town.osm --population samples/people.csv -o exits.gpkg --map exits.html

# Formats
planarflow convert samples/town.osm -o town.pfn
planarflow solve town.pfn --from Riverside --to Highfield

# Maps
planarflow solve "${across[@]}" --close file:samples/flood.geojson -o flood.svg \
  --title "If the Alder floods"

# OpenStreetMap
planarflow solve samples/town.osm --from "Old Town" --to Highfield
planarflow solve samples/town.osm --profile car-signals --from side:west --to side:east
planarflow solve samples/town.osm --profile rail --from "Westbrook Halt" --to side:east

# Questions
planarflow solve samples/town.osm --from Riverside --to file:samples/gates.csv@per_hour
planarflow matrix samples/town.osm --pairs samples/pairs.csv -o values.csv
planarflow matrix samples/town.osm --zones samples/zones.csv -o matrix.csv
planarflow matrix samples/town.osm --zones samples/zones.csv --close 'Old Bridge' --square -o square.csv

# Research
planarflow generate squaregrid -n 2500 -k 20 --seed 7 -o grid.pfn
planarflow solve grid.pfn --solver k-crossing --bounds --json
planarflow experiment --solver k-crossing --file samples/town.osm --queries 20 --bounds -o town.csv
planarflow info samples/kites.csv --hyperfaces -o kites.gpkg

# Tutorial
planarflow evacuate "${across[@]}" "${people[@]}"
planarflow evacuate "${across[@]}" "${people[@]}" --map evacuation.html -o evacuation.gpkg
planarflow evacuate "${across[@]}" "${people[@]}" --contraflow "South Road" --contraflow "Meadow Road"
planarflow evacuate "${across[@]}" "${people[@]}" --close file:samples/flood.geojson
planarflow evacuate samples/town.osm --from Riverside --to file:samples/shelters.csv@spaces \
  "${people[@]}" --quiet
planarflow exits samples/town.osm "${people[@]}"
planarflow critical "${across[@]}"

# Help
planarflow solve samples/town.osm --from Riverside --to 9.03,52.0 --close 'Old Bridge'
planarflow solve samples/overpass.csv --from node:a,d --to node:c --close edge:2 --json
planarflow critical "${across[@]}" -o roads.html
planarflow evacuate samples/town.osm --from Riverside --vehicles 4000 -o result.html
planarflow evacuate samples/town.osm --population samples/people.csv --people-per-vehicle 2.2 \
  --to class:primary
planarflow convert samples/town.osm --profile rail -o tracks.gpkg
planarflow info samples/overpass.csv --json
planarflow connectivity samples/overpass.csv
planarflow experiment --solver left-first --solver dinic --family squaregrid -n 100,400 -k 20 \
  --plot times.svg
