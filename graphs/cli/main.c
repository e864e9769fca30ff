/* The `colour` command. */
#include "graphs/cli/command.h"
#include "graphs/cli/signals.h"

#include "config.h"

#include <fcntl.h>
#include <math.h>
#include <unistd.h>

/* An output file would take the number of a closed stream, and get the warnings or the answer meant
 * for that. Each stand-in is opened the wrong way round, so that using it still fails. */
static void reserve_standard_streams(void) {
  for (int number = STDIN_FILENO; number <= STDERR_FILENO; number++)
    if (fcntl(number, F_GETFD) < 0)
      open("/dev/null", number == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

static ExitStatus describe_program(const Options *options, GError **error) {
  g_autoptr(Output) output = output_open(NULL, error);
  if (options->help)
    options_write_help(stdout);
  else
    puts("colour (" PACKAGE_NAME ") " PACKAGE_VERSION);
  return output_commit(output, error) ? EXIT_ANSWERED : EXIT_TROUBLE;
}

int main(int argc, char **argv) {
  reserve_standard_streams();
  Command command = {.started = g_get_monotonic_time()};
  const Options *options = &command.options;
  g_autoptr(GError) error = NULL;
  bool understood = options_parse(&command.options, argc, argv, &error);
  command.console = console_new(options->quiet);
  command.stop = nd_stop_new(options->time_limit >= 0 ? options->time_limit : INFINITY);
  signals_install(command.stop);

  ExitStatus status = EXIT_TROUBLE;
  if (understood && (options->help || options->version))
    status = describe_program(options, &error);
  else if (understood && options_check(options, &error))
    status = command_run(&command, &error);
  if (error)
    console_error(command.console, error->message);

  command_clear(&command);
  signals_forget_stop();
  nd_stop_free(command.stop);
  console_free(command.console);
  return status;
}
