// What a release promises beyond its signatures: its constants, and its table files.
#include "tests/support/photons.hpp"

using namespace support;

namespace {

void check_recorded(const ppy_model* model, const std::string& name, uint32_t format) {
  const OnModel on_model(model);
  for (const Row& row : reference(ppyield::text("../compatibility/", name, "-v", format, ".csv"))) {
    const int pdg = code_of(row);
    const double Ep = row.at("Ep");
    CHECK(value_of(ppy_cross_section, Ep) == near(row.at("sigma"), 1e-5));
    CHECK(value_of(ppy_multiplicity, pdg, Ep) == near(row.at("multiplicity"), 1e-5));
    CHECK(value_of(ppy_spectrum, pdg, Ep, row.at("E")) == near(row.at("spectrum"), 2e-4));
    CHECK(value_of(ppy_distribution, pdg, Ep, row.at("E"), row.at("y")) ==
          near(row.at("distribution"), 2e-4));
  }
}

}  // namespace

TEST_CASE("the status codes keep their values") {
  const std::vector<int> codes{
      PPY_OK,         PPY_ERROR_ARGUMENT, PPY_ERROR_PARTICLE, PPY_ERROR_RANGE,       PPY_ERROR_NOT_FOUND,
      PPY_ERROR_FILE, PPY_ERROR_VERSION,  PPY_ERROR_MEMORY,   PPY_ERROR_UNAVAILABLE, PPY_ERROR_INTERNAL};
  CHECK(codes == std::vector{0, 1, 2, 3, 4, 5, 6, 7, 8, 9});
}

TEST_CASE("files for gas of every format open whole and give the recorded numbers") {
  uint32_t format = 0;
  for (uint32_t each = 1; each <= ppyield::format_for_gas; ++each) {
    SUBCASE(std::to_string(each).c_str()) { format = each; }
  }
  for (const std::string name : {"koers2006", "extended"}) {
    const std::string bytes = small_table(name, format);
    REQUIRE(ppyield::Archive(bytes).version() == format);
    ppy_model* model = nullptr;
    REQUIRE(ppy_open_memory(bytes.data(), std::ssize(bytes), &model) == PPY_OK);
    CHECK(ppy_preload(model) == PPY_OK);
    check_recorded(model, name, format);
    ppy_close(model);
  }
}

TEST_CASE("so does a file with nuclei") {
  const std::string bytes = small_table("nuclei", 2);
  ppy_model* model = nullptr;
  REQUIRE(ppy_open_memory(bytes.data(), std::ssize(bytes), &model) == PPY_OK);
  const Owned pair = mixture("He4", "n", model);
  ppy_close(model);
  CHECK(ppy_preload(pair.get()) == PPY_OK);
  check_recorded(pair.get(), "nuclei", 2);
}

TEST_CASE("so do files for photon targets") {
  static_assert(ppyield::format_version == 3, "a new format needs sample files");
  for (const std::string name : {"sophia", "bethe-heitler"}) {
    const std::string bytes = small_table(name, 3);
    REQUIRE(ppyield::Archive(bytes).version() == 3);
    ppy_model* model = nullptr;
    REQUIRE(ppy_open_memory(bytes.data(), std::ssize(bytes), &model) == PPY_OK);
    CHECK(ppy_preload(model) == PPY_OK);
    const OnModel on_model(model);
    const PhotonSource burst = PhotonSource::burst();
    for (const Row& row : reference("../compatibility/" + name + "-v3.csv")) {
      const double eps_r = row.at("eps_r");
      CHECK(value_of(ppy_photon_cross_section, eps_r) == near(row.at("sigma"), 1e-5));
      CHECK(value_of(ppy_photon_spectrum, code_of(row), eps_r, row.at("x")) ==
            near(row.at("spectrum"), 2e-4));
      const auto [collisions, loss] = burst.photons.rates(row.at("Ep"));
      CHECK(collisions == near(row.at("collisions"), 1e-3));
      CHECK(loss == near(row.at("loss"), 1e-3));
    }
    ppy_close(model);
  }
}
