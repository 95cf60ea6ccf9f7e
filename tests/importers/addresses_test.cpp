// No text inside a file makes us go to an address.
#include <atomic>
#include <thread>

#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

#include "planarflow/population.hpp"
#include "planarflow/side_tables.hpp"
#include "support/layer_files.hpp"
#include "support/networks.hpp"

namespace planarflow::test {
namespace {

/// A server on 127.0.0.1 that counts its callers and gives each the same text.
class Listener {
 public:
  explicit Listener(std::string text) : text_(std::move(text)) {
    address_.sin_family = AF_INET;
    address_.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    auto* any = reinterpret_cast<sockaddr*>(&address_);
    socklen_t size = sizeof address_;
    EXPECT_TRUE(bind(socket_, any, size) == 0 && listen(socket_, SOMAXCONN) == 0 &&
                getsockname(socket_, any, &size) == 0);
    thread_ = std::thread([this] {
      for (int caller = 0; (caller = accept(socket_, nullptr, nullptr)) >= 0; close(caller))
        answer(caller);
    });
  }
  Listener(const Listener&) = delete;
  Listener& operator=(const Listener&) = delete;
  ~Listener() {
    shutdown(socket_, SHUT_RDWR);
    thread_.join();
    close(socket_);
  }

  int port() const { return ntohs(address_.sin_port); }
  std::string url(std::string_view name) const {
    return fmt::format("http://127.0.0.1:{}/{}", port(), name);
  }
  int calls() const { return calls_; }

 private:
  void answer(int caller) {
    ++calls_;
    std::string request(4096, ' ');
    if (recv(caller, request.data(), request.size(), 0) <= 0) return;
    const std::string reply =
        fmt::format("HTTP/1.1 200 OK\r\nContent-Length: {}\r\nConnection: close\r\n\r\n{}",
                    text_.size(), request.starts_with("HEAD") ? "" : text_);
    send(caller, reply.data(), reply.size(), MSG_NOSIGNAL);
  }

  std::string text_;
  int socket_ = socket(AF_INET, SOCK_STREAM, 0);
  sockaddr_in address_{};
  std::atomic<int> calls_ = 0;
  std::thread thread_;
};

const std::string one_street = "source,target,capacity,x1,y1,x2,y2\na,b,4,9,52,9.01,52\n";

class Addresses : public testing::Test {
 protected:
  void TearDown() override { EXPECT_EQ(server_.calls(), 0); }

  /// The ways in which a source can lie on the server.
  std::vector<std::string> sources() const {
    return {"/vsicurl/" + server_.url("a.tif"),
            "/vsicurl_streaming/" + server_.url("b.tif"),
            "/vsizip/vsicurl/" + server_.url("c.zip/c.tif"),
            server_.url("d.tif"),
            "NETCDF:" + server_.url("e.nc"),
            fmt::format("PG:host=127.0.0.1 port={} dbname=f", server_.port())};
  }

  static testing::AssertionResult refuses(const std::function<void()>& action) {
    return mentions(error_of(action), "names an address");
  }

  Listener server_{""};
  Folder folder_;
};

TEST_F(Addresses, AreNoCrs) {
  folder_.write("link.csv", "link_id,from_node_id,to_node_id,capacity\n1,a,b,9\n");
  folder_.write("node.csv", "node_id,x_coord,y_coord\na,0,0\nb,1,1\n");
  for (const std::string& crs :
       {"/vsicurl/" + server_.url("a.prj"), "ESRI::/vsicurl_streaming/" + server_.url("b.prj"),
        "+proj=longlat +ellps=bessel +nadgrids=" + server_.url("c.tif")}) {
    folder_.write("config.csv", "dataset_name,crs\nx," + crs + "\n");
    EXPECT_TRUE(refuses([&] { planarflow::read(folder_ / "link.csv"); })) << crs;
    folder_.write("edges.prj", crs);
    EXPECT_TRUE(refuses([&] { planarflow::read(folder_.write("edges.csv", one_street)); })) << crs;
  }
}

TEST_F(Addresses, AreNotFetchedForTheCrsOfGeoJson) {
  for (const std::string& crs :
       {fmt::format(R"("type":"link","properties":{{"href":"{}"}})", server_.url("a")),
        fmt::format(R"("type":"name","properties":{{"name":"/vsicurl/{}"}})", server_.url("b"))}) {
    const std::string text = R"({"type":"FeatureCollection","crs":{)" + crs + R"(},"features":[)" +
                             feature(R"("capacity":4)", "[[9,52],[9.1,52]]") + "]}";
    EXPECT_EQ(first_edge(read_text("a.geojson", text)), "4/4");
  }
}

TEST_F(Addresses, AreNoSourcesOfAVrt) {
  const Dataset dataset = read_text("a.csv", one_street, {.crs = "EPSG:4326"});
  const auto raster = [&](const std::string& name, const std::string& source) {
    return folder_.write(
        name,
        "<VRTDataset rasterXSize='1' rasterYSize='1'><GeoTransform>9,1,0,53,0,-1</GeoTransform>"
        "<VRTRasterBand dataType='Byte'><SimpleSource><SourceFilename relativeToVRT='1'>" +
            source + "</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>");
  };
  for (const std::string& source : sources()) {
    EXPECT_TRUE(refuses([&] { read_population(raster("inner.vrt", source), dataset); })) << source;
    EXPECT_TRUE(refuses([&] { read_population(raster("outer.vrt", "inner.vrt"), dataset); }));
    EXPECT_TRUE(refuses([&] {
      read_text("a.vrt", "<OGRVRTDataSource><OGRVRTLayer name='a'><SrcDataSource>" + source +
                             "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>");
    }));
  }
  EXPECT_TRUE(
      mentions(error_of([&] { read_population(raster("loop.vrt", "./loop.vrt"), dataset); }),
               "cannot be read"));
}

TEST_F(Addresses, AreNoTerminalsInATable) {
  for (const std::string& source : sources()) {
    const std::string table = folder_.write(
        "a.csv", fmt::format("where,from,to\nfile:{0},node:a,Outside: FILE:{0}\n", source));
    EXPECT_TRUE(refuses([&] { read_zones(table, Crs(), {}); })) << source;
    EXPECT_TRUE(refuses([&] { PairsFile(table).next(); })) << source;
  }
  const std::string local = folder_.write("b.csv", "from,to\nfile:/home/vsingh/a.gpkg,node:a\n");
  EXPECT_TRUE(PairsFile(local).next());
}

TEST(TypedAddresses, AreFetched) {
  const Listener lines(layer({feature(R"("capacity":4)", "[[0,0],[10,0]]")}));
  EXPECT_EQ(first_edge(planarflow::read("/vsicurl/" + lines.url("roads.geojson"))), "4/4");
  const Listener projection(SRS_WKT_WGS84_LAT_LONG);
  EXPECT_TRUE(read_text("a.csv", one_street, {.crs = "/vsicurl/" + projection.url("a.prj")})
                  .crs.geographic);
}

}  // namespace
}  // namespace planarflow::test
