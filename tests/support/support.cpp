#include "tests/support/support.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "lib/format/read_file.hpp"
#include "lib/model/locate.hpp"

namespace support {

namespace {

std::shared_ptr<ppy_model> open(const char* name) {
  ppy_model* opened = nullptr;
  if (ppy_open(name, &opened) != PPY_OK) FAIL(std::string(ppy_last_error()));
  return {opened, ppy_close};
}

}  // namespace

const ppy_model* koers() {
  static const auto model = open("koers2006");
  return model.get();
}

const ppy_model* sibyll() {
  static const auto model = open("sibyll");
  return model.get();
}

const ppy_model* extended() {
  static const auto model = open("extended");
  return model.get();
}

const ppy_model* sophia() {
  static const auto model = open("sophia");
  return model.get();
}

const ppy_model* pair_model() {
  static const auto model = open("bethe-heitler");
  return model.get();
}

Owned mixture(const char* beam, const char* target, const ppy_model* parent) {
  ppy_model* made = nullptr;
  if (ppy_mixture(parent, beam, target, &made) != PPY_OK) FAIL(std::string(ppy_last_error()));
  return {made, ppy_close};
}

const ppy_model*& current_model() {
  static const ppy_model* model = koers();
  return model;
}

const std::string& koers_bytes() {
  static const std::string bytes = ppyield::read_table_file(ppyield::locate_table_file("koers2006"));
  return bytes;
}

std::string small_table(const std::string& name, uint32_t format) {
  return ppyield::read_table_file(
      ppyield::text(PPYIELD_TESTS_DIR "/compatibility/", name, "-v", format, ".ppy"));
}

const ppyield::Model& koers_runtime() {
  static const ppyield::Model model(koers_bytes(), "koers2006");
  return model;
}

const ppyield::Model& extended_runtime() {
  static const ppyield::Model model(ppyield::read_table_file(ppyield::locate_table_file("extended")),
                                    "extended");
  return model;
}

std::string reference_path(const std::string& name) { return PPYIELD_TESTS_DIR "/reference/" + name; }

std::vector<Row> reference(const std::string& name) {
  std::ifstream file(reference_path(name));
  const auto next_fields = [&] {
    std::string line;
    std::getline(file, line);
    std::istringstream stream(line);
    std::vector<std::string> fields;
    for (std::string field; std::getline(stream, field, ',');) fields.push_back(field);
    return fields;
  };
  const std::vector<std::string> columns = next_fields();
  std::vector<Row> rows;
  for (auto fields = next_fields(); !fields.empty(); fields = next_fields()) {
    Row& row = rows.emplace_back();
    for (size_t i = 0; i < columns.size(); ++i) {
      const bool is_word = fields.at(i).front() >= 'a';
      row[is_word ? fields[i] : columns[i]] = is_word ? 1 : std::stod(fields[i]);
    }
  }
  REQUIRE(!rows.empty());
  return rows;
}

void check_failure(int status, int expected, const std::string& words) {
  const std::string message = ppy_last_error();
  INFO("message: ", message, "; expected: ", words);
  CHECK(status == expected);
  CHECK(message.find(words) != std::string::npos);
}

double Random::crowding_ends() {
  const double choice = uniform();
  if (choice < 0.2) return log_uniform(1e-12, 0.1);
  return choice < 0.4 ? 1 - log_uniform(1e-12, 0.1) : uniform();
}

double Random::proton_energy() { return std::clamp(log_uniform(0.9e3, 1.1e11), 1e3, 1e11); }

ScratchFolder::ScratchFolder() {
  std::string pattern = std::filesystem::temp_directory_path() / "ppyield é test XXXXXX";
  REQUIRE(mkdtemp(pattern.data()) != nullptr);
  path_ = pattern;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string ScratchFolder::write(const std::string& name, const std::string& bytes) {
  std::ofstream(path_ / name, std::ios::binary) << bytes;
  return path_ / name;
}

}  // namespace support
