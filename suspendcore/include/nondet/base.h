/* What every part of nondet shares: errors, and the signal to stop.
 *
 * What can go wrong at run time is reported as a GError. A call that breaks a rule of these headers
 * is a fault of the program, which gets GLib's critical warning where it is noticed. */
#ifndef NONDET_BASE_H
#define NONDET_BASE_H

#include <glib.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define ND_API __attribute__((visibility("default")))

G_BEGIN_DECLS

#define ND_ERROR (nd_error_quark())
ND_API GQuark nd_error_quark(void);

typedef enum {
  ND_ERROR_USAGE,   /* The request makes no sense, or its options do not combine. */
  ND_ERROR_INPUT,   /* Input is missing, damaged, ambiguous or made for something else. */
  ND_ERROR_OUTPUT,  /* A file could not be written. */
  ND_ERROR_LIMIT,   /* A stated limit of size was passed. */
  ND_ERROR_STOPPED, /* An NdStop fell due before there was anything to return. */
  ND_ERROR_INTERNAL /* nondet caught a fault of its own. */
} NdErrorCode;

/* A deadline that can also be brought forward by hand. Any number of threads may share one. */
typedef struct NdStop NdStop;

/* Falls due after `seconds` of wall time; with INFINITY, only on request. */
ND_API NdStop *nd_stop_new(double seconds);
ND_API void nd_stop_free(NdStop *stop);
/* Safe in a signal handler. */
ND_API void nd_stop_request(NdStop *stop);
/* Reads the clock. A NULL stop is never due. */
ND_API bool nd_stop_due(const NdStop *stop);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NdStop, nd_stop_free)

G_END_DECLS

#endif
