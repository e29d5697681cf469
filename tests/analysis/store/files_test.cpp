#include <gmock/gmock.h>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <set>

#include "analysis/store/output_folder.hpp"
#include "analysis/store/users_file.hpp"
#include "tests/analysis/scratch_folder.hpp"

namespace {

/// What has been synced, under the name that it had then.
std::vector<std::filesystem::path>& synced() {
  static std::vector<std::filesystem::path> files;
  return files;
}

}  // namespace

// The linker sends the product's calls of fsync here.
extern "C" int __real_fsync(int descriptor);
extern "C" int __wrap_fsync(int descriptor) {
  synced().push_back(std::filesystem::read_symlink("/proc/self/fd/" + std::to_string(descriptor)));
  return __real_fsync(descriptor);
}

namespace arrivalsim::files_test {
namespace {

namespace fs = std::filesystem;
using ::testing::ElementsAre;
using ::testing::IsSupersetOf;

std::set<std::string> names_in(const fs::path& folder) {
  std::set<std::string> names;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder))
    names.insert(entry.path().filename());
  return names;
}

TEST(Files, AFileIsSyncedBeforeItsRenameAndItsFolderAfter) {
  const ScratchFolder folder;
  synced().clear();
  write_whole_file(folder.path / "checkpoint.json", "{}");
  EXPECT_THAT(synced(), ElementsAre(folder.path / "checkpoint.json.part", folder.path));
  synced().clear();
  write_users_file(folder.path / "r.html", "page");
  ASSERT_EQ(synced().size(), 2U);
  EXPECT_EQ(synced()[0].extension(), ".part");
  EXPECT_EQ(synced()[1], folder.path);
}

TEST(Files, ANewFolderAndItsListAreSynced) {
  const ScratchFolder folder;
  synced().clear();
  OutputFolder(folder.path / "a" / "b", {"days.csv"}, {}).clear();
  EXPECT_THAT(synced(),
              IsSupersetOf({folder.path, folder.path / "a", folder.path / "a" / "b" / ".arrivalsim"}));
}

TEST(UsersFile, KeepsItsPermissionsAndItsNeighbours) {
  const ScratchFolder folder;
  const fs::path file = folder.write("r.html", "old");
  fs::permissions(file, fs::perms::owner_read | fs::perms::owner_write);
  const fs::path neighbour = folder.write("r.html.part", "mine");
  write_users_file(file, "new");
  EXPECT_EQ(read_stored_file(file), "new");
  EXPECT_EQ(fs::status(file).permissions(), fs::perms::owner_read | fs::perms::owner_write);
  EXPECT_EQ(read_stored_file(neighbour), "mine");
  EXPECT_THAT(names_in(folder.path), ElementsAre("r.html", "r.html.part"));
}

TEST(UsersFile, GoesThroughLinks) {
  const ScratchFolder folder;
  fs::create_directory(folder.path / "site");
  fs::create_symlink("site/latest.html", folder.path / "r.html");
  fs::create_symlink("page.html", folder.path / "site/latest.html");
  for (const char* text : {"while the link dangles", "once it does not"}) {
    write_users_file(folder.path / "r.html", text);
    EXPECT_EQ(read_stored_file(folder.path / "site/page.html"), text);
    EXPECT_TRUE(fs::is_symlink(folder.path / "r.html") && fs::is_symlink(folder.path / "site/latest.html"));
  }
  fs::create_symlink("loop", folder.path / "loop");
  EXPECT_THROW(write_users_file(folder.path / "loop", "page"), std::system_error);
}

TEST(UsersFile, GoesIntoAPipe) {
  const ScratchFolder folder;
  const fs::path pipe = folder.path / "r.html";
  ASSERT_EQ(mkfifo(pipe.c_str(), 0600), 0);
  const Descriptor reader(open(pipe.c_str(), O_RDONLY | O_NONBLOCK));
  write_users_file(pipe, "page");
  std::array<char, 16> received{};
  EXPECT_EQ(read(reader.get(), received.data(), received.size()), 4);
  EXPECT_STREQ(received.data(), "page");
  EXPECT_TRUE(fs::is_fifo(pipe));
}

}  // namespace
}  // namespace arrivalsim::files_test
