# The commands of the manual and the help at commit 55ff20a, but for those that need a database.
# Small files stand in for the downloads, and for the inputs that the help only names.

sed 's/"Riverside"/"Vaduz"/; s/"Highfield"/"Balzers"/' samples/town.osm >liechtenstein.osm
printf '<NUMBER OF LINKS> 1\n<END OF METADATA>\n1 21 900 6 6 0.15 4 0 0 1 ;\n' >SiouxFalls_net.tntp
mkdir lima
printf 'node_id,x_coord,y_coord\n103659,0,0\n100659,9,0\n' >lima/node.csv
printf 'link_id,from_node_id,to_node_id,capacity\n1,103659,100659,900\n' >lima/link.csv
cat >city.graphml <<'END'
<graphml><key id="x" for="node" attr.name="x"/><key id="y" for="node" attr.name="y"/>
<key id="h" for="edge" attr.name="highway"/><graph edgedefault="directed">
<node id="1"><data key="x">9</data><data key="y">52</data></node>
<node id="2"><data key="x">9.01</data><data key="y">52</data></node>
<edge source="1" target="2"><data key="h">primary</data></edge></graph></graphml>
END
printf 'p max 2 1\nn 1 s\nn 2 t\na 1 2 5\n' >instance.max

# README
planarflow solve samples/town.osm --from place:Riverside --to place:Highfield
planarflow info liechtenstein.osm --places
planarflow solve liechtenstein.osm --from place:Vaduz --to place:Balzers -o result.gpkg

# Algorithms
printf 'left,right\nAda,bridges\nAda,tunnels\nBo,bridges\n' >skills.csv
planarflow match skills.csv
planarflow zero-one --rows 2,1,1 --columns 3,1
planarflow connectivity samples/town.osm
planarflow solvers
planarflow solvers --markdown

# Commands
planarflow manual
planarflow completion

# Embedding
planarflow info samples/overpass.csv --map embedding.svg -o embedding.gpkg

# Formats
planarflow convert samples/town.osm -o town.pfn
planarflow solve town.pfn --from place:Riverside --to place:Highfield

# GIS
planarflow convert samples/town.osm -o roads.gpkg
planarflow solve roads.gpkg --where "class <> 'residential'" --from side:west --to side:east
planarflow info roads.gpkg -o checks.gpkg

# OpenStreetMap
planarflow solve samples/town.osm --from "place:Old Town" --to place:Highfield
planarflow solve samples/town.osm --profile rail --from "place:Westbrook Halt" --to side:east
planarflow profile car >mine.toml
planarflow info samples/town.osm --profile mine.toml

# Questions
printf 'name,terminal,beds\nSchool,place:Highfield,900\nHall,place:Old Town,400\n' >shelters.csv
planarflow solve samples/town.osm --from place:Riverside --to file:shelters.csv@beds
printf 'from,to\nplace:Riverside,place:Highfield\nnode:1,"node:4,6"\n' >pairs.csv
planarflow matrix samples/town.osm --pairs pairs.csv -o values.csv
planarflow matrix samples/town.osm --zones shelters.csv -o matrix.csv

# Research. The experiment had the sizes 400,1600,6400.
planarflow generate squaregrid -n 2500 -k 20 --seed 7 -o grid.pfn
planarflow solve grid.pfn --solver repeated-uppermost --json
planarflow experiment --solver repeated-uppermost --solver dinic --family squaregrid \
  -n 100,200,400 -k 20 -o runs.csv --plot times.svg
planarflow generate scribble -n 8 -k 4 --seed 120 -o scribble.pfn
planarflow info scribble.pfn --hyperfaces -o scribble.gpkg

# Tables
printf 'id,source,target,capacity\n1,a,b,4\n2,b,c,2.5\n' >edges.csv
planarflow solve edges.csv --from node:a --to node:c
planarflow solve SiouxFalls_net.tntp --from node:1 --to node:21
planarflow solve lima/ --from node:103659 --to node:100659
planarflow solve city.graphml --from side:west --to side:east
planarflow solve instance.max

# Tutorial
across=(samples/town.osm --from place:Riverside --to place:Highfield)
planarflow solve "${across[@]}" --demand 9000
planarflow solve "${across[@]}" --map evacuation.html
planarflow solve "${across[@]}" --close "road:Station Bridge" --demand 9000
planarflow critical "${across[@]}"
planarflow solve "${across[@]}" --set edge:2=2000 --demand 9000

# Help
planarflow solve samples/town.osm --from circle:9.0,52.0,500 --to side:east -o circle.gpkg
planarflow solve edges.csv --from node:a,b --to node:c --close edge:1 --json
planarflow solve instance.max --solver pseudoflow
planarflow critical "${across[@]}" --map roads.html
planarflow matrix town.pfn --pairs pairs.csv -o threaded.csv --threads 4
planarflow convert samples/town.osm --from side:west --to side:east -o town.max
planarflow distribute samples/overpass.csv --supplies samples/supplies.csv -o flow.gpkg

# Numbers as scripts print them
planarflow solve "${across[@]}" --set edge:2=600.000 --demand 900.000 --threads 0x2
planarflow solve edges.csv --from node:a@+1.125 --to node:c@1.e1 --set edge:1=.500 --capacity 4.000
planarflow zero-one --rows 002,001,001 --columns 003,001
