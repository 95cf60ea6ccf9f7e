"""The map page in headless Chromium."""

import base64
import itertools
import re
import shutil

import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.common.print_page_options import PrintOptions

HOSTILE_NAME = "</script><b>bold</b><img src=x onerror=alert(1)>"


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ("headless=new", "no-sandbox", "disable-dev-shm-usage", "window-size=1200,800"):
        options.add_argument(f"--{flag}")
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND")  # The page must work offline.
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    service = webdriver.ChromeService(shutil.which("chromedriver"))
    with webdriver.Chrome(options, service) as driver:
        yield driver


def show(browser, tool, *arguments):
    tool.json(*arguments, "--map", "map.html", "--overwrite")
    browser.get((tool.folder / "map.html").as_uri())
    assert browser.get_log("browser") == []
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []


def text_of(browser, selector):
    return browser.find_element(By.CSS_SELECTOR, selector).get_attribute("textContent")


def test_the_panel_zooms_to_each_road_of_the_cut(browser, tool, town):
    show(browser, tool, "solve", town, "--from", "place:Riverside", "--to", "place:Highfield")
    assert text_of(browser, "h1") == "Riverside to Highfield"
    assert text_of(browser, ".answer") == "Capacity: 3,100 veh/h"
    assert "OpenStreetMap" in text_of(browser, ".leaflet-control-attribution")
    zoom = browser.execute_script("return map.getZoom()")
    browser.find_elements(By.CSS_SELECTOR, ".key button")[-1].click()
    assert browser.execute_script("return map.getZoom()") > zoom
    assert "Old Bridge" in text_of(browser, ".leaflet-popup")
    assert "assumedyes" in text_of(browser, ".leaflet-popup")


@pytest.mark.parametrize("command", ["solve", "critical"])
@pytest.mark.parametrize(("crs", "unit"), [("none", "units"), ("EPSG:25832", "m")])
def test_a_name_stays_text_in_any_crs(browser, tool, command, crs, unit):
    row = f"s,t,5,{HOSTILE_NAME},500000,5300000,500900,5300400"
    (tool.folder / "a.csv").write_text(f"source,target,capacity,name,x1,y1,x2,y2\n{row}\n")
    show(browser, tool, command, "a.csv", "--crs", crs, "--from", "node:s", "--to", "node:t")
    browser.find_element(By.CSS_SELECTOR, "#panel button").click()
    assert HOSTILE_NAME in text_of(browser, "#panel button")
    assert HOSTILE_NAME in text_of(browser, ".leaflet-popup")
    assert browser.find_elements(By.CSS_SELECTOR, "img, td b, span b") == []
    assert text_of(browser, ".leaflet-control-scale").endswith(unit)


def test_the_slider_moves_through_an_evacuation(browser, tool, town):
    show(browser, tool, "evacuate", town, "--from", "place:Riverside", "--vehicles", "900")
    assert text_of(browser, ".answer").endswith("minutes to bring 900 vehicles to safety")
    slider = browser.find_element(By.CSS_SELECTOR, "input[type=range]")
    painted = "return [...document.querySelectorAll('canvas')].map(c => c.toDataURL()).join()"
    pictures = {browser.execute_script(painted)}
    for key, safe in ((Keys.PAGE_UP, "vehicles are safe"), (Keys.END, ", 900 vehicles are safe")):
        slider.send_keys(key)
        assert safe in text_of(browser, "#panel")
        pictures.add(browser.execute_script(painted))
    assert len(pictures) == 3
    assert browser.get_log("browser") == []


@pytest.mark.parametrize("command", ["evacuate", "simulate"])
def test_the_slider_shows_a_fire_and_whom_it_catches(browser, tool, root, town, command):
    people = ["--population", root / "samples/people.csv", "--people-per-vehicle", "2"]
    fire = ["--hazard", root / "samples/fire-in-gale.geojson"]
    show(browser, tool, command, town, "--from", "Riverside", "--to", "Highfield", *people, *fire)
    painted = """return [...document.querySelectorAll('canvas')].flatMap(canvas => {
        const {data} = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        return data.filter((value, index) => index % 4 == 3 && value > 0).length;
    }).reduce((sum, count) => sum + count)"""
    slider = browser.find_element(By.CSS_SELECTOR, "input[type=range]")
    slider.send_keys(Keys.RIGHT)
    assert "are caught." not in text_of(browser, ".timeline")
    early = browser.execute_script(painted)
    slider.send_keys(Keys.END)
    assert re.search(r"vehicles are safe, and \d+ are caught", text_of(browser, ".timeline"))
    assert browser.execute_script(painted) > early + 5000
    assert all("readback" in entry["message"] for entry in browser.get_log("browser"))


@pytest.mark.parametrize("command", ["evacuate", "exits"])
def test_a_neighbourhoods_name_stays_text(browser, tool, command):
    row = f"s,t,5,60,{HOSTILE_NAME},9,48,9.01,48.01"
    (tool.folder / "a.csv").write_text(f"source,target,capacity,seconds,name,x1,y1,x2,y2\n{row}\n")
    show(browser, tool, command, "a.csv", "--crs", "EPSG:4326", "--to", "node:t", "--vehicles", "8")
    browser.find_element(By.XPATH, "//*[@id='panel']//button[contains(., 'bold')]").click()
    assert HOSTILE_NAME in text_of(browser, ".leaflet-popup")
    assert browser.find_elements(By.CSS_SELECTOR, "img, td b, span b") == []


BOXES = """return [...document.querySelectorAll(arguments[0])]
    .filter(label => !/rotate\\((?!0\\))/.test(label.getAttribute("transform")))
    .map(label => label.getBoundingClientRect()).map(b => [b.left, b.top, b.right, b.bottom])"""


def overlaps(browser, selector):
    """The pairs of upright labels that share more than their rims, as the browser sets them."""
    boxes = browser.execute_script(BOXES, selector)
    assert len(boxes) > 8
    return [
        (one, other)
        for one, other in itertools.combinations(boxes, 2)
        if all(min(one[i + 2], other[i + 2]) - max(one[i], other[i]) > 1.5 for i in (0, 1))
    ]


@pytest.mark.parametrize("command", ["solve", "critical"])
def test_labels_never_overlap(browser, tool, town, command):
    inside, outside = "circle:9.005,52.0,400", "outside:circle:9.005,52.0,450"
    show(browser, tool, command, town, "--from", inside, "--to", outside, "-o", "map.svg")
    keys = len(browser.find_elements(By.CSS_SELECTOR, ".key button"))
    for zoom in (0, -2):
        browser.execute_script(f"map.setZoom(map.getZoom() + {zoom}, {{animate: false}})")
        assert len(browser.find_elements(By.CSS_SELECTOR, "#labels .badge")) == keys
        assert overlaps(browser, "#labels .badge, #labels .label") == []

    # Readers have other typefaces, of which DejaVu Sans is among the widest.
    browser.get((tool.folder / "map.svg").as_uri())
    for family in ("sans-serif", "DejaVu Sans"):
        browser.execute_script(f"document.documentElement.style.fontFamily = '{family}'")
        assert overlaps(browser, ".badge, text:not([aria-hidden], .badge + text)") == []


@pytest.mark.parametrize("paper", [(21.0, 29.7), (21.6, 27.9), (29.7, 21.0)])
def test_the_page_prints_as_one_page(browser, tool, town, root, paper):
    flood = f"file:{root}/samples/flood.geojson"
    show(
        browser,
        tool,
        "critical",
        town,
        "--from",
        "side:west",
        "--to",
        "side:east",
        "--close",
        flood,
    )
    options = PrintOptions()
    options.page_width, options.page_height = paper
    document = base64.b64decode(browser.print_page(options))
    assert len(re.findall(rb"/Type /Page\b", document)) == 1
    for part in ("Which roads cost most", "Capacity: 600", "Old Bridge", "Assumptions", "Data ©"):
        assert part in text_of(browser, "#brief")


def test_tiles_come_only_from_a_source_that_takes_a_page_on_disk(browser, tool, town):
    show(browser, tool, "info", town)
    assert "--tiles" in text_of(browser, "#panel")
    assert browser.find_elements(By.XPATH, "//label[contains(., 'Background map')]") == []

    tiles = "http://tiles.invalid/{z}/{x}/{y}.png"
    show(browser, tool, "info", town, "--tiles", tiles, "--tiles-credit", HOSTILE_NAME)
    browser.find_element(By.XPATH, "//label[contains(., 'Background map')]").click()
    tile = browser.find_element(By.CSS_SELECTOR, ".basemap img")
    assert re.fullmatch(r"http://tiles.invalid/\d+/\d+/\d+.png", tile.get_attribute("src"))
    assert HOSTILE_NAME in text_of(browser, ".leaflet-control-attribution")
    browser.get("about:blank")
    assert not [line for line in browser.get_log("browser") if "Policy" in line["message"]]


def test_info_shows_crossings(browser, tool, town):
    show(browser, tool, "info", town)
    assert "Crossing on the ground" in text_of(browser, "#panel")
