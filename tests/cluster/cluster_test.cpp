#include <gtest/gtest.h>

#include "support/shell.h"

namespace mandelscope {
namespace {

struct Launcher {
  const char* kind;
  const char* program;
  const char* options;  ///< They keep all traffic on this machine.
  const char* packages;
};

void PrintTo(const Launcher& launcher, std::ostream* out) {
  *out << launcher.kind;
}  // NOLINT(*-identifier-naming)

int messages_in(const std::string& text) {
  int count = 0;
  for (std::size_t at = 0; (at = text.find("mandelscope: ", at)) != std::string::npos; ++at) ++count;
  return count;
}

class UnderMpirun : public Shell, public testing::WithParamInterface<Launcher> {
 protected:
  void SetUp() override {
    const std::filesystem::path plugin =
        std::filesystem::path(MANDELSCOPE_PROGRAM).concat("-").concat(GetParam().kind).concat(".so");
    if (!std::filesystem::exists(plugin) || lacks(GetParam().program))
      GTEST_SKIP() << "install " << GetParam().packages;
  }

  // MPI never frees what it allocates, which a sanitizer would report.
  Outcome with_ranks(const std::string& script) const {
    return run(std::string(kSmallZoom) +
               "set -e\nlaunch='env ASAN_OPTIONS=detect_leaks=0 UCX_TLS=self,sm timeout 120 " +
               GetParam().program + " " + GetParam().options + "'\nranks=\"$launch -n 3\"\n" + script);
  }

  static void expect_one_message(const Outcome& outcome, int status, const std::string& cause) {
    EXPECT_EQ(outcome.status, status);
    EXPECT_THAT(outcome.err, HasSubstr(cause));
    EXPECT_EQ(messages_in(outcome.err), 1) << outcome.err;
  }
};

INSTANTIATE_TEST_SUITE_P(
    Mpi, UnderMpirun,
    testing::Values(
        Launcher{"openmpi", "mpirun.openmpi",
                 "--allow-run-as-root --oversubscribe --bind-to none --mca pml ob1 --mca btl self,tcp "
                 "--mca btl_tcp_if_include lo",
                 "libopenmpi-dev and openmpi-bin"},
        Launcher{"mpich", "mpirun.mpich", "-launcher fork -hosts 127.0.0.1 -localhost 127.0.0.1",
                 "libmpich-dev and mpich"}),
    testing::PrintToStringParamName());

TEST_P(UnderMpirun, ThreeRanksResumeToTheSameFramesAsOne) {
  const Outcome outcome = with_ranks(
      "$video --frames 30 -o one\n"
      "mkdir three; cp -r one/.mandelscope-video one/00000[0-6].png three\n"
      "$ranks $video --frames 30 --stats -o three\n"
      "diff -r one three");
  EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
  EXPECT_THAT(outcome.err, HasSubstr("\"resumed_frames\": 7"));
}

TEST_P(UnderMpirun, ThreeRanksMakeTheSameTourAsOne) {
  const Outcome outcome = with_ranks(
      "mandelscope info --re 0 --im 1 --zoom 1e14 > a.toml\n"
      "mandelscope info a.toml --re 3e-13 --rotate 40 --relief > b.toml\n"
      "mandelscope info --julia -0.8 0.156 > c.toml; mandelscope info --julia -0.7 0.3 > d.toml\n"
      "tour='mandelscope tour a.toml b.toml c.toml d.toml --frames 40 --size 64x48 --backend cpu'\n"
      "$tour -o one; $ranks $tour -o three\n"
      "diff -r one three");
  EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
}

TEST_P(UnderMpirun, ThreeRanksShareTheBandsOfThePictureThatOneMakes) {
  const Outcome outcome = with_ranks(
      "render='mandelscope render --re 0 --im 1 --zoom 1e20 --size 400x4000 --relief --backend cpu --threads "
      "1'\n"
      "$render -o one.png\n"
      "$ranks $render --stats -o three.png\n"
      "cmp one.png three.png");
  EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
  const std::string key = "\"iterated_pixels\": ";
  ASSERT_THAT(outcome.err, HasSubstr(key));
  EXPECT_LT(std::stoi(outcome.err.substr(outcome.err.find(key) + key.size())), 400 * 4000)
      << "the leader's share";
}

TEST_P(UnderMpirun, TheLeadersFailureEndsEveryRank) {
  expect_one_message(with_ranks("$ranks $video -o missing/zoom.mp4"), 1, "missing/zoom.mp4");
}

TEST_P(UnderMpirun, AFailureOfAllIsToldOnce) {
  expect_one_message(with_ranks("$ranks mandelscope render --zoom banana -o a.png"), 2, "banana");
}

TEST_P(UnderMpirun, TheLeaderTellsAHelpersFailure) {
  // Not by the launcher's colon, at which Open MPI 5.0.7 crashes.
  expect_one_message(
      with_ranks("$ranks sh -c '[ \"$OMPI_COMM_WORLD_RANK$PMI_RANK\" != 2 ] || file=gone.toml; "
                 "exec mandelscope render $file --backend cpu -o a.png'"),
      2, "rank 2: ");
  EXPECT_THAT(folder.names(), IsEmpty());
}

class UnderSlurm : public Shell {
 protected:
  static constexpr const char* kRender = " mandelscope render --size 8x8 --backend cpu -o a.png";
};

TEST_F(UnderSlurm, TasksThatCannotMeetRefuseAndTheFirstSaysWhy) {
  expect_failure(std::string("SLURM_STEP_NUM_TASKS=2 SLURM_PROCID=0") + kRender, 1, "srun --mpi=pmix");
  const Outcome second = run(std::string("SLURM_STEP_NUM_TASKS=2 SLURM_PROCID=1") + kRender);
  EXPECT_EQ(second.status, 1);
  EXPECT_EQ(second.err, "");
  EXPECT_THAT(folder.names(), IsEmpty());
}

TEST_F(UnderSlurm, ABatchScriptASingleTaskAndTasksWithTheirOwnJobsWorkAlone) {
  for (const char* variables : {"SLURM_NTASKS=8 SLURM_PROCID=0", "SLURM_NTASKS=8 SLURM_STEP_NUM_TASKS=1",
                                "SLURM_STEP_NUM_TASKS=8 SLURM_PROCID=3 MANDELSCOPE_MPI=off"}) {
    output_of(std::string(variables) + kRender + "\nrm a.png");
  }
}

TEST_F(Shell, TheBuildNoticesAPackageThatIsInstalledLater) {
  folder.write("CMakeLists.txt",
               "cmake_minimum_required(VERSION 3.25)\nproject(Later NONE)\n"
               "include(\"" MANDELSCOPE_SOURCE
               "/cmake/OptionalPackages.cmake\")\n"
               "mandelscope_watch_for_package(later)\npkg_check_modules(LATER QUIET later)\n"
               "if(LATER_FOUND)\n  file(TOUCH ${PROJECT_SOURCE_DIR}/found)\nendif()\n");
  folder.write("later", "Name: later\nDescription: installed later\nVersion: 1\n");
  EXPECT_EQ(output_of("export PKG_CONFIG_PATH=$PWD; cmake='" MANDELSCOPE_CMAKE "'\n"
                      "\"$cmake\" -G '" MANDELSCOPE_GENERATOR
                      "' -B build >log; \"$cmake\" --build build >log; test ! -e found\n"
                      "mv later later.pc; \"$cmake\" --build build >log 2>&1; ls found"),
            "found\n");
}

}  // namespace
}  // namespace mandelscope
