#include "cli/program.h"
#include "platform/console.h"
#include "platform/workers.h"

int main(int argc, char** argv) {
  const int status = mandelscope::run_program(mandelscope::command_line_words(argc, argv));
  mandelscope::end_worker_threads();
  return status;
}
