// Finding and opening models, and what they say of themselves.
#include <cstdlib>

#include "tests/support/support.hpp"

using namespace support;

namespace {

int try_open(const std::string& name) {
  ppy_model* model = nullptr;
  const int status = ppy_open(name.c_str(), &model);
  CHECK((model == nullptr) == (status != PPY_OK));
  ppy_close(model);
  return status;
}

}  // namespace

TEST_CASE("a model describes itself") {
  const char* text = nullptr;
  REQUIRE(ppy_model_name(koers(), &text) == PPY_OK);
  CHECK(std::string(text) == "koers2006");
  REQUIRE(ppy_model_citation(koers(), &text) == PPY_OK);
  CHECK(std::string(text).ends_with("hep-ph/0611219"));
  REQUIRE(ppy_instruction_set(koers(), &text) == PPY_OK);
  CHECK(std::string(text) == ppyield::best_kernels().name);
  CHECK(std::string(ppy_version()) == PPYIELD_VERSION);

  double low = 0;
  double high = 0;
  REQUIRE(ppy_energy_range(koers(), &low, &high) == PPY_OK);
  CHECK((low == 1e3 && high == 1e11));
  REQUIRE(ppy_fitted_range(koers(), &low, &high) == PPY_OK);
  CHECK((low == 1e3 && high == 1e6));

  int count = 0;
  REQUIRE(ppy_particle_count(koers(), &count) == PPY_OK);
  std::vector<int> codes(count + 1, 5);
  REQUIRE(ppy_particles(koers(), count + 1, codes.data()) == PPY_OK);
  CHECK(codes == std::vector<int>{211, -211, 111, 321, -321, 311, -311, 22, 11, -11, 12, -12, 14, -14, 0});
  check_failure(ppy_particles(koers(), 2, codes.data()), PPY_ERROR_ARGUMENT, "n is 2");
}

TEST_CASE("a name is looked up in PPYIELD_DATA_PATH first, and a miss lists the folders") {
  ScratchFolder folder;
  const std::string path = folder.write("mine.ppy", koers_bytes());
  folder.write("koers2006.ppy", "shadows the installed one");
  CHECK(try_open(path) == PPY_OK);
  check_failure(try_open("mine"), PPY_ERROR_NOT_FOUND, "share/ppyield");

  setenv("PPYIELD_DATA_PATH", ("/nowhere::" + folder.path().string()).c_str(), 1);
  CHECK(try_open("mine") == PPY_OK);
  check_failure(try_open("koers2006"), PPY_ERROR_FILE, "not a ppyield table file");
  check_failure(try_open("other"), PPY_ERROR_NOT_FOUND, "'/nowhere', '" + folder.path().string() + "'");
  check_failure(try_open("other"), PPY_ERROR_NOT_FOUND, "koers2006, mine");
  unsetenv("PPYIELD_DATA_PATH");
}

TEST_CASE("a missing, truncated or altered file is refused by its cause") {
  ScratchFolder folder;
  const std::string& good = koers_bytes();
  const auto altered = [&](size_t position) {
    std::string bytes = good;
    bytes[position] ^= 1;
    return folder.write("altered.ppy", bytes);
  };
  check_failure(try_open(""), PPY_ERROR_ARGUMENT, "empty");
  check_failure(try_open(folder.path() / "none.ppy"), PPY_ERROR_NOT_FOUND, "No such file");
  check_failure(try_open(folder.path()), PPY_ERROR_FILE, "directory");
  for (const size_t size :
       {size_t{0}, size_t{5}, size_t{19}, size_t{100}, good.size() / 2, good.size() - 1}) {
    check_failure(try_open(folder.write("short.ppy", good.substr(0, size))), PPY_ERROR_FILE, "truncated");
  }
  check_failure(try_open(folder.write("long.ppy", good + "x")), PPY_ERROR_FILE, "bytes follow");
  check_failure(try_open(altered(1)), PPY_ERROR_FILE, "magic number");
  check_failure(try_open(altered(9)), PPY_ERROR_VERSION, "version 258, newer");
  check_failure(try_open(altered(50)), PPY_ERROR_FILE, "checksum of its directory");
  check_failure(try_open(altered(good.size() / 2)), PPY_ERROR_FILE, "checksum of section");

  const std::string huge = folder.write("huge.ppy", good);
  std::filesystem::resize_file(huge, uintmax_t{1} << 33U);
  check_failure(try_open(huge), PPY_ERROR_FILE, "limit");
}

TEST_CASE("a model in memory is a copy") {
  std::string bytes = koers_bytes();
  ppy_model* model = nullptr;
  check_failure(ppy_open_memory(bytes.data(), -1, &model), PPY_ERROR_ARGUMENT, "size is negative");
  check_failure(ppy_open_memory(bytes.data(), 1000, &model), PPY_ERROR_FILE, "truncated");
  REQUIRE(ppy_open_memory(bytes.data(), std::ssize(bytes), &model) == PPY_OK);
  std::ranges::fill(bytes, 0);
  double value = 0;
  CHECK(ppy_distribution(model, 211, 1e5, 10, 3, &value) == PPY_OK);
  CHECK(value == value_of(ppy_distribution, 211, 1e5, 10.0, 3.0));
  ppy_close(model);
}
