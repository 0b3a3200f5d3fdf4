#include "tests/support.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <fstream>

#include "codec/game/cipher.h"
#include "corpus/generators/records.h"
#include "tools/os/files.h"
#include "tools/text/hex.h"

namespace badegg {

const std::string kSlakingHex =
    "cb1b1f75be26c7b4cdc6bbc5c3c8c1ffff000202bcbbcdbfa7a5ff0071d800001b3c62c1a52fcbc1"
    "8a7bd8c171c1d83d753dd8c1753dd8c1753458e08ac227fe753dd8c1533d81c1823de7c16d2dc0c9";

const std::string kGen4PlainHex =
    "3b27695a0000eb1adf01000035750d4874b20600e61a28030f0f64060e03ca8d220356fd04292c0217016c01ae010000"
    "0d03060002010000223a52b70020010a250000000000cb00450130014601380144013c01ffff00000000000000000002"
    "20400100000000003801ffff0000000000000000000000000000001509130000ba0b000f17070000";

namespace {

std::vector<Json> documents_in(std::string_view text) {
  std::vector<Json> documents;
  if (!text.empty()) for_each_document(text, [&](const Json& document) { documents.push_back(document); });
  return documents;
}

}  // namespace

Bytes bytes_of(std::string_view hex) {
  const std::optional<Bytes> bytes = from_hex(hex);
  if (!bytes) throw std::invalid_argument("not hex");
  return *bytes;
}

AnyStored ordinary(Generation generation, Size size, uint64_t seed) {
  Choices choices = Choices::seeded(seed);
  return encrypt(ordinary_record(choices, record_layout(generation, size)));
}

AnyStored stored_of(std::string_view hex) {
  const Bytes bytes = bytes_of(hex);
  const Layout* layout = layout_of_size(bytes.size());
  if (layout == nullptr) throw std::invalid_argument("not the size of a record");
  return AnyStored::from(*layout, bytes);
}

std::vector<Json> Outcome::json_lines() const { return documents_in(out); }

Outcome run_program(const std::vector<std::string>& command, std::string_view standard_input) {
  const Scratch scratch;
  const std::string streams[] = {scratch.write("in", standard_input), scratch.write("out", ""),
                                 scratch.write("err", "")};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int fd = 0; fd < 3; ++fd) posix_spawn_file_actions_addopen(&actions, fd, streams[fd].c_str(), O_RDWR, 0);
  std::vector<std::string> words = command;
  std::vector<char*> argv(words.size() + 1);
  std::ranges::transform(words, argv.begin(), [](std::string& word) { return word.data(); });
  pid_t child = 0;
  const int error = posix_spawnp(&child, words.at(0).c_str(), &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw std::system_error(error, std::generic_category(), command[0]);
  int status = 0;
  waitpid(child, &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), std::string(as_text(read_file(streams[1]))),
          std::string(as_text(read_file(streams[2])))};
}

Outcome run(const std::vector<std::string>& arguments, std::string_view standard_input) {
  std::vector<std::string> command = {command_path()};
  command.insert(command.end(), arguments.begin(), arguments.end());
  return run_program(command, standard_input);
}

Outcome on_slaking(std::vector<std::string> words) {
  words.insert(words.begin() + 1, {"-", "--json"});
  return run(words, kSlakingHex);
}

std::string command_path() {
  const char* other = std::getenv("BADEGG_TESTED_COMMAND");
  return other != nullptr ? other : BADEGG_COMMAND;
}

std::filesystem::path project_root() { return BADEGG_ROOT; }

testing::AssertionResult contains(std::string_view text, std::string_view part) {
  if (text.find(part) != std::string_view::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "no \"" << part << "\" in:\n" << text.substr(0, 4000);
}

testing::AssertionResult refused_for(const Outcome& outcome, std::string_view cause) {
  if (outcome.exit == 2) return contains(outcome.err, cause);
  return testing::AssertionFailure() << "exit " << outcome.exit << ", not 2: " << outcome.out.substr(0, 400)
                                     << outcome.err;
}

Scratch::Scratch() {
  std::string name = std::filesystem::temp_directory_path() / "badegg-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::system_error(errno, std::generic_category(), name);
  folder_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::write(std::string_view name, ByteView bytes) const {
  std::filesystem::create_directories((folder_ / name).parent_path());
  std::ofstream(path(name), std::ios::binary) << as_text(bytes);
  return path(name);
}

void RealFiles::SetUp() {
  const char* folder = std::getenv("BADEGG_REAL_FILES");
  if (folder == nullptr || *folder == '\0') GTEST_SKIP() << "BADEGG_REAL_FILES is not set";
  folder_ = folder;
}

std::vector<Json> RealFiles::expectations() const {
  std::vector<Json> all = documents_in(read_text_file(path_of("expected.jsonl")));
  std::erase_if(all, [](const Json& line) { return line["generation"] == 5; });
  const std::string gen5 = "../real-gen5/";
  if (!std::filesystem::exists(path_of(gen5))) return all;
  for (Json& line : documents_in(read_text_file(path_of(gen5 + "expected.jsonl")))) {
    line["file"] = gen5 + line["file"].get<std::string>();
    all.push_back(line);
  }
  return all;
}

}  // namespace badegg
