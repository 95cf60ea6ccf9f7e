"""Reading from and writing to a real PostgreSQL, which the test starts on loopback."""

import os
import random
import shutil
import socket
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

PASSWORD = "quite s3cret"


class Database:
    def __init__(self, programs, port):
        self.programs = programs
        self.address = f"host=127.0.0.1 port={port} dbname=postgres user=tester"
        self.source = f"PG:{self.address} password='{PASSWORD}'"

    def sql(self, statement):
        command = [self.programs / "psql", self.source[3:], "-XAtqv", "ON_ERROR_STOP=1"]
        return subprocess.check_output(command, input=statement, text=True).strip()


@pytest.fixture(scope="module")
def database():
    programs = max(Path("/usr/lib/postgresql").glob("*/bin"))
    user = "postgres" if os.geteuid() == 0 else None  # The server refuses to run as root.
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)

        def run(program, *arguments):
            command = [programs / program, "-D", "data", *arguments]
            subprocess.run(command, cwd=folder, user=user, check=True, stdout=subprocess.DEVNULL)

        Path(folder, "password").write_text(PASSWORD)
        run("initdb", "-NU", "tester", "-E", "UTF8", "-A", "scram-sha-256", "--pwfile=password")
        run("pg_ctl", "-wl", "log", "-o", f"-h 127.0.0.1 -p {port} -k {folder}", "start")
        try:
            server = Database(programs, port)
            server.sql("CREATE EXTENSION pgrouting CASCADE")
            yield server
        finally:
            run("pg_ctl", "-m", "immediate", "stop")


def test_value_equals_pgr_maxflow(tool, database):
    dice = random.Random(1)
    rows = [
        (i, 1 + i % 40, dice.randint(1, 40), dice.randint(-1, 20), dice.choice([-1, 7, 30]))
        for i in range(1, 151)
    ]
    database.sql(
        "CREATE TABLE links (id bigint PRIMARY KEY, source bigint, target bigint,"
        " capacity bigint, reverse_capacity bigint);"
        f"INSERT INTO links VALUES {', '.join(map(str, rows))}"
    )
    for source in range(1, 9):
        terminals = ["--from", f"node:{source},20", "--to", "node:30,31"]
        ours = tool.json("solve", database.source, "--layer", "links", *terminals)
        theirs = database.sql(
            f"SELECT pgr_maxFlow('SELECT * FROM links', ARRAY[{source}, 20], ARRAY[30, 31])"
        )
        assert ours["value"] == int(theirs)


def test_network_and_results_go_into_tables(tool, database, town):
    sides = ["--from", "side:west", "--to", "side:east"]
    value = tool.json("solve", town, *sides)["value"]
    tool.json("convert", town, "-o", database.source)
    question = ["solve", database.source, "--layer", "planarflow_edges", *sides]
    assert tool.json(*question, "-o", database.source)["value"] == value
    assert "--overwrite" in tool.run(*question, "-o", database.source).stderr
    tool.json(*question, "-o", database.source, "--overwrite")
    assert database.sql("SELECT sum(capacity) FROM planarflow_cut") == str(value)
    srid = database.sql("SELECT DISTINCT ST_SRID(wkb_geometry) FROM planarflow_flow")
    assert srid == "4326"


def test_overwriting_drops_stale_tables_and_spares_the_input(tool, database, town):
    question = ["solve", town, "--from", "side:west", "--to", "side:east"]
    output = ["-o", database.source, "--overwrite"]
    has_routes = "SELECT to_regclass('planarflow_routes') IS NOT NULL"
    tool.json("convert", town, *output)
    tool.json(*question, "--routes", *output)
    assert database.sql(has_routes) == "t"
    tool.json(*question, *output)
    assert database.sql(has_routes) == "f"
    refused = tool.run("convert", database.source, "--layer", "planarflow_edges", *output)
    assert "is an input" in refused.stderr


@pytest.fixture
def schema(database):
    """A destination of the test's own. The public schema may have tables of the same names."""
    database.sql("CREATE SCHEMA own")
    yield f"{database.source} active_schema=own"
    database.sql("SET client_min_messages = warning; DROP SCHEMA own CASCADE")


def solving(tool, capacity, *options):
    """The command for one road of that capacity."""
    road = tool.folder / f"road{capacity}.csv"
    road.write_text(f"id,source,target,capacity,x1,y1,x2,y2\n1,a,b,{capacity},0,0,9,0\n")
    return ["solve", road, "--from", "node:a", "--to", "node:b", *options]


def test_overwriting_keeps_views_grants_and_indices(tool, database, schema):
    tool.json(*solving(tool, 5, "--routes", "--set", "edge:1=4", "-o", schema))
    database.sql(
        "CREATE VIEW own.narrow AS SELECT capacity, wkb_geometry FROM own.planarflow_cut;"
        "CREATE VIEW own.ways AS SELECT flow FROM own.planarflow_routes;"
        "CREATE INDEX by_name ON own.planarflow_flow (name);"
        "GRANT SELECT ON own.planarflow_flow, own.planarflow_changes TO PUBLIC"
    )
    tool.json(*solving(tool, 7, "-o", schema, "--overwrite"))
    assert database.sql("SELECT capacity FROM own.narrow") == "7"
    assert database.sql("SELECT count(*) FROM own.ways") == "0"
    assert database.sql("SELECT count(*) FROM own.planarflow_changes") == "0"
    assert database.sql("SELECT to_regclass('own.by_name') IS NOT NULL") == "t"
    for table in ("flow", "changes"):
        granted = f"SELECT has_table_privilege('public', 'own.planarflow_{table}', 'SELECT')"
        assert database.sql(granted) == "t"
    database.sql("INSERT INTO own.planarflow_cut (id) VALUES ('by hand')")


def test_columns_change_unless_a_view_needs_them(tool, database, schema):
    tool.json(*solving(tool, 5, "-o", schema))
    database.sql(
        "ALTER TABLE own.planarflow_flow DROP name, ADD remark text;"
        "CREATE VIEW own.ids AS SELECT id FROM own.planarflow_flow"
    )
    tool.json(*solving(tool, 2.5, "--crs", "EPSG:25832", "-o", schema, "--overwrite"))
    row = (
        "SELECT flow, name, ST_SRID(wkb_geometry) FROM own.planarflow_flow JOIN own.ids USING (id)"
    )
    assert database.sql(row) == "2.5||25832"
    assert database.sql("SELECT count(*), count(remark) FROM own.planarflow_flow") == "1|0"

    database.sql("CREATE VIEW own.narrow AS SELECT capacity FROM own.planarflow_cut")
    refused = tool.run(*solving(tool, 7, "-o", schema, "--map", "a.svg", "--overwrite"))
    assert refused.returncode == 1 and "narrow" in refused.stderr
    assert "Nothing was changed" in refused.stderr and not (tool.folder / "a.svg").exists()
    assert database.sql(row) == "2.5||25832"


def test_a_run_that_fails_on_its_map_changes_no_table(tool, database, schema):
    tool.json(*solving(tool, 5, "-o", schema))
    (tool.folder / "undrawn.csv").write_text("source,target,capacity\na,b,7\n")
    question = ["solve", "undrawn.csv", "--from", "node:a", "--to", "node:b", "-o", schema]
    assert tool.run(*question, "--map", "a.svg", "--overwrite").returncode == 1
    assert database.sql("SELECT capacity FROM own.planarflow_cut") == "5"


@pytest.mark.parametrize("flags", [[], ["--overwrite"]])
def test_of_runs_that_race_one_wins_whole(tool, database, schema, flags):
    commands = [solving(tool, capacity, "-o", schema, *flags) for capacity in (3, 5, 7)]
    commands[1].append("--routes")
    with ThreadPoolExecutor() as pool:
        outcomes = list(pool.map(lambda command: tool.run(*command), commands))
    errors = [outcome.stderr for outcome in outcomes if outcome.returncode != 0]
    assert len(errors) == (0 if flags else 2)
    assert all("exists already" in error for error in errors)
    whole = database.sql(
        "SELECT flow, cut.capacity, to_regclass('own.planarflow_routes') IS NOT NULL"
        " FROM own.planarflow_flow, own.planarflow_cut cut"
    )
    assert whole in ("3|3|f", "5|5|t", "7|7|f")


def test_a_name_is_stored_as_text(tool, database):
    name = "'); DROP TABLE x; --\\"
    (tool.folder / "a.csv").write_text(f'source,target,capacity,name\na,b,1,"{name}"\n')
    tool.json("convert", "a.csv", "-o", database.source, "--overwrite")
    assert database.sql("SELECT name FROM planarflow_edges") == name


def test_passwords_appear_nowhere(tool, database, town):
    tool.json("convert", town, "-o", database.source, "--overwrite")
    unquoted = f"PG:{database.address} password={PASSWORD}"
    for arguments in (
        ["info", database.source, "--layer", "planarflow_edges", "--json", "-o", "a.gpkg"],
        ["info", database.source, "--layer", "planarflow_edges", "--map", "a.svg"],
        ["info", database.source, "--layer", "missing"],
        ["info", f"PG:{database.address} password=wrong-s3cret"],
        ["info", unquoted],
        ["info", town, database.source],
        ["info", town, "-o", unquoted],
        ["solve", town, "--from", f"file:{database.source}", "--to", "side:east", "--json"],
    ):
        outcome = tool.run(*arguments)
        assert outcome.stdout + outcome.stderr
        assert "s3cret" not in outcome.stdout + outcome.stderr
    assert all(b"s3cret" not in file.read_bytes() for file in tool.folder.iterdir())
