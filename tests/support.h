#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "codec/game/record.h"
#include "tools/formats/json.h"

namespace badegg {

/// The worked example of Generation III, stored, and vector g4-010 as a .pk4.
extern const std::string kSlakingHex;
extern const std::string kGen4PlainHex;

Bytes bytes_of(std::string_view hex);
AnyStored stored_of(std::string_view hex);
AnyStored ordinary(Generation generation, Size size, uint64_t seed = 1);

struct Outcome {
  int exit;
  std::string out, err;

  Json json() const { return Json::parse(out); }
  std::vector<Json> json_lines() const;
};

/// Runs a program, found on PATH, with no shell between.
Outcome run_program(const std::vector<std::string>& command, std::string_view standard_input = "");

/// Runs the badegg command.
Outcome run(const std::vector<std::string>& arguments, std::string_view standard_input = "");

/// A command of the lab on the worked example, with --json.
Outcome on_slaking(std::vector<std::string> words);

/// The one that was built with the tests, unless BADEGG_TESTED_COMMAND names another.
std::string command_path();
std::filesystem::path project_root();

testing::AssertionResult contains(std::string_view text, std::string_view part);

/// Exit 2, with `cause` on standard error.
testing::AssertionResult refused_for(const Outcome& outcome, std::string_view cause);

/// A folder that is removed at the end of the test.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  std::string path(std::string_view name = "") const { return folder_ / name; }

  /// Both return the file's path.
  std::string write(std::string_view name, ByteView bytes) const;
  std::string write(std::string_view name, std::string_view text) const { return write(name, as_bytes(text)); }

 private:
  std::filesystem::path folder_;
};

/// Tests of other people's files, which are not in the repository. They are skipped without BADEGG_REAL_FILES.
class RealFiles : public testing::Test {
 protected:
  void SetUp() override;

  std::string path_of(std::string_view file) const { return folder_ / file; }

  /// The lines of expected.jsonl, and of that of a folder real-gen5 beside it, which has the last word on a file.
  std::vector<Json> expectations() const;

 private:
  std::filesystem::path folder_;
};

}  // namespace badegg
