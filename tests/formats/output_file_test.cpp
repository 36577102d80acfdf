#include "formats/output_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "opening.h"

namespace mandelscope {
namespace {

namespace fs = std::filesystem;

std::string failure_of_writing(const fs::path& target) {
  try {
    write_file(target, "content");
  } catch (const std::runtime_error& error) {
    return error.what();
  }
  return "(no error)";
}

TEST(OutputFile, ChangesTheTargetOnlyAtCommit) {
  const ScratchFolder folder;
  const fs::path target = folder.write("a", "old");
  const std::string large(200'000, 'x');
  OutputFile(target).write(large);
  EXPECT_EQ(content_of(target), "old");
  EXPECT_THAT(folder.names(), ElementsAre("a"));

  OutputFile file(target);
  file.write("12345");
  file.write(large);
  file.seek(1);
  file.write("-");
  EXPECT_EQ(content_of(target), "old");
  EXPECT_EQ(file.commit(), target);
  EXPECT_EQ(content_of(target), "1-345" + large);
  EXPECT_THAT(folder.names(), ElementsAre("a"));
}

TEST(OutputFile, KeepsLinksAndPermissions) {
  const ScratchFolder folder;
  const fs::perms secret = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(folder.write("real", "old"), secret);
  fs::create_symlink("real", folder / "link");
  fs::create_symlink("future", folder / "dangling");
  write_file(folder / "link", "new");
  write_file(folder / "dangling", "made");
  EXPECT_TRUE(fs::is_symlink(folder / "link"));
  EXPECT_EQ(content_of(folder / "real"), "new");
  EXPECT_EQ(fs::status(folder / "real").permissions(), secret);
  EXPECT_EQ(content_of(folder / "future"), "made");
}

TEST(OutputFile, WritesPipesInPlaceAndNoticesTheirClosing) {
  const ScratchFolder folder;
  const fs::path pipe = folder / "pipe";
  ASSERT_EQ(mkfifo(pipe.c_str(), 0600), 0);
  const int reader = open(pipe.c_str(), O_RDONLY | O_NONBLOCK);
  write_file(pipe, "abc");
  std::array<char, 8> got{};
  EXPECT_EQ(read(reader, got.data(), got.size()), 3);
  EXPECT_TRUE(fs::is_fifo(pipe));

  OutputFile file(pipe);
  EXPECT_FALSE(file.can_seek());
  close(reader);
  file.write("more");
  const auto before = std::signal(SIGPIPE, SIG_IGN);
  EXPECT_THROW(file.commit(), ClosedPipe);
  std::signal(SIGPIPE, before);
}

TEST(OutputFile, CanTakeTheNextFreeName) {
  const ScratchFolder folder;
  folder.write("shot.png", "first");
  OutputFile second(folder / "shot.png", IfExists::kNumber);
  EXPECT_EQ(write_file(folder / "shot.png", "quicker", IfExists::kNumber), folder / "shot-2.png");
  EXPECT_EQ(second.commit(), folder / "shot-3.png");
  EXPECT_EQ(content_of(folder / "shot.png"), "first");
  EXPECT_EQ(content_of(folder / "shot-2.png"), "quicker");
}

TEST(OutputFile, NamesTheCause) {
  const ScratchFolder folder;
  EXPECT_THAT(failure_of_writing(folder / "none/a.png"),
              AllOf(HasSubstr("none/a.png"), HasSubstr("folder does not exist")));
  EXPECT_THAT(failure_of_writing(folder.path()), HasSubstr("it is a folder"));
  EXPECT_THAT(folder.names(), IsEmpty());
  if (!fs::is_character_file("/dev/full")) GTEST_SKIP() << "no device that acts as a full disk";
  EXPECT_THAT(failure_of_writing("/dev/full"), HasSubstr("the disk is full"));
}

}  // namespace
}  // namespace mandelscope
