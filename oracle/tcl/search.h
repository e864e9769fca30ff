/* A search of a Tcl program: the machine runs the program, and the driver says where it goes next.
 *
 * `nondeterministic`, a `search` object and a worker thread each own one, and differ only in what
 * they do with its solutions. */
#ifndef ORACLE_TCL_SEARCH_H
#define ORACLE_TCL_SEARCH_H

#include "oracle/driver/driver.h"
#include "oracle/tcl/offer.h"
#include "oracle/tcl/settings.h"
#include "suspendcore/tcl/machine.h"
#include "suspendcore/tcl/services/alarm.h"

typedef struct Search Search;
typedef struct Viewer Viewer;

typedef enum {
  SEARCH_SATISFIED, /* The owner wants no more for now. */
  SEARCH_EXHAUSTED,
  SEARCH_LIMITED, /* The allowance is used up; with a new one the search can go on. */
  SEARCH_CUT_OFF, /* Its time ran out in the middle of a branch, which is lost. */
  SEARCH_BROKEN   /* By an error or another code, whose result the interpreter has. */
} SearchEnd;

typedef struct {
  /* Notes a solution, and says whether to go on. */
  bool (*found)(Search *search, Tcl_Obj *result);
  /* Gives the completion of the command that ran the search, and may free the search. */
  int (*conclude)(Search *search, SearchEnd end, int code);
  /* As those of a MachineHandler. The first is optional; a search that is never run inside another
   * machine needs none. */
  int (*returned)(Search *search, int code);
  void (*abandon)(Search *search);
  Tcl_Obj *(*save)(Search *search);
} SearchOwner;

struct Search {
  Tcl_Interp *interp;
  Machine *machine;
  Driver *driver;
  Offer offer;     /* Of the latest choice. */
  Tcl_Obj *result; /* Of the branch that has just succeeded. */
  GPtrArray *undos;
  Settings settings;
  Tcl_Obj *scope; /* The namespace that the command is looked up in, or NULL for the caller's. */
  NdStop *deadline;
  Alarm alarm; /* For a branch that overruns the deadline. */
  Viewer *viewer;
  Tcl_InterpState fault;  /* Why a continuation could not be made. */
  Tcl_Obj **stack_states; /* While it is being saved: the continuation of each choice point. */
  bool travelling;        /* Its branches are going where the effects to be undone are missing. */
  const SearchOwner *owner;
  void *owner_data;
};

extern const MachineHandler search_handler;

/* Takes the settings, and leaves them cleared. With a `scope`, the search does not depend on the
 * caller's frame. NULL and an error if its page cannot be written. */
Search *search_new(Tcl_Interp *interp, Settings *settings, Tcl_Obj *scope, const SearchOwner *owner,
                   void *owner_data);
/* Runs no undo script. */
void search_free(Search *search);
/* A fresh allowance. With the second, a branch that overruns is for the caller to stop. */
void search_allow(Search *search, uint64_t max_nodes, double seconds);
void search_allow_until(Search *search, uint64_t max_nodes, const NdStop *stop);

/* TAIL. Searches on, inside `caller`; or to the end at once, if that is NULL. */
int search_run(Search *search, Machine *caller);
/* TAIL, for a machine that waits at a choice, or is to fail if `count` is 0. */
int search_choose(Search *search, Offer offer, uint64_t count);
int search_fail(Search *search);

/* Leaves the last branch for good: runs its undo scripts and writes the page. Gives `code` and
 * keeps the interpreter's result, unless one of those fails where there was no error before. */
int search_close(Search *search, SearchEnd end, int code);

/* The limit that has brought the search to this end, if any. */
Limit search_limit(const Search *search, SearchEnd end);
/* The error ORACLE LIMIT. `found` (which may be NULL) and the statistics become its options. */
int search_limit_error(Tcl_Interp *interp, Limit limit, NdStatistics statistics, Tcl_Obj *found);
Tcl_Obj *search_statistics_dict(NdStatistics statistics);

#endif
