// What users stored with a released version still opens. Those versions wrote the files of tests/released.

#include "tests/support.h"
#include "tools/os/files.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

std::string released(std::string_view file) { return project_root() / "tests/released" / file; }

TEST(Released, FilesThatItWroteAreStillRead) {
  const std::string documents = read_text_file(released("documents.jsonl"));
  std::string stored;
  for_each_document(documents, [&](const Json& document) {
    stored += to_spaced_hex(bytes_of(document["records"][0]["stored"].get<std::string>())) + "\n";
  });
  EXPECT_EQ(run({"encode"}, documents).out, stored);
  EXPECT_EQ(run({"build", "--party", released("descriptions.json")}).out, read_text_file(released("built.txt")));
  EXPECT_EQ(run({"verify", "--json", released("vectors.jsonl")}).json()["passed"], 3);
  for (const char* list : {"known.txt", "known-version-2.txt"}) {
    const Outcome conform = run({"conform", "--known", released(list), "--", "python3",
                                 project_root() / "tests/conform_faulty.py", "gen3", "key-without-sid"});
    EXPECT_EQ(conform.exit, 0) << list << conform.out << conform.err;
  }
}

}  // namespace
}  // namespace badegg
