#include "graphs/cli/signals.h"

#include "graphs/cli/allocators.h"
#include "graphs/cli/command.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

/* A signal handler can reach nothing but statics. */
static NdStop *_Atomic interruptible;
static _Atomic gint64 first_interrupt;

static void die_by(int number) {
  signal(number, SIG_DFL);
  raise(number);
}

/* `timeout` and `mpirun` send one signal twice in quick succession, which is not impatience. */
static void on_interrupt(int number) {
  gint64 now = g_get_monotonic_time(), first = 0;
  if (!atomic_compare_exchange_strong(&first_interrupt, &first, now) &&
      now - first > G_USEC_PER_SEC)
    die_by(number);
  NdStop *stop = interruptible;
  if (stop)
    nd_stop_request(stop);
}

/* Drafts of output files have no name yet, so leaving at once loses no file. */
static void leave_for_want_of_memory(void) {
  static const char message[] = "colour: out of memory\n";
  static atomic_flag leaving = ATOMIC_FLAG_INIT;
  /* Several threads may run out at once, and one speaks for all. */
  if (atomic_flag_test_and_set(&leaving))
    for (;;)
      pause();
  G_GNUC_UNUSED ssize_t written = write(STDERR_FILENO, message, sizeof message - 1);
  _exit(EXIT_STOPPED);
}

/* The libraries that we call abort, or trap, when an allocation fails. */
static void on_abort(int number) {
  if (errno == ENOMEM)
    leave_for_want_of_memory();
  die_by(number);
}

static void on_log_message(const char *domain, GLogLevelFlags level, const char *message,
                           void *data) {
  if ((level & G_LOG_LEVEL_ERROR) && (strstr(message, "allocat") || strstr(message, "memory")))
    leave_for_want_of_memory();
  g_log_default_handler(domain, level, message, data);
}

static void handle(int number, void (*handler)(int)) {
  struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
  sigaction(number, &action, NULL);
}

/* nohup ignores it, so that the run goes on when the terminal closes. */
static bool is_hang_up_ignored(void) {
  struct sigaction inherited;
  return sigaction(SIGHUP, NULL, &inherited) == 0 && inherited.sa_handler == SIG_IGN;
}

void signals_install(NdStop *stop) {
  interruptible = stop;
  handle(SIGINT, on_interrupt);
  handle(SIGTERM, on_interrupt);
  if (!is_hang_up_ignored())
    handle(SIGHUP, on_interrupt);
  handle(SIGABRT, on_abort);
  handle(SIGTRAP, on_abort);
  /* These become failed writes, which are reported like any other. */
  handle(SIGPIPE, SIG_IGN);
  handle(SIGXFSZ, SIG_IGN);
  g_log_set_default_handler(on_log_message, NULL);
  allocators_prepare(leave_for_want_of_memory);
}

void signals_forget_stop(void) {
  interruptible = NULL;
}
