/* A random tree as a job. Its tally is the number of solutions and the sum of their checksums. */
#ifndef TESTS_ORACLE_C_TREE_JOB_H
#define TESTS_ORACLE_C_TREE_JOB_H

#include <nondet/job.h>

extern const NdJobKind tree_job_kind;

GBytes *tree_job_spec(uint64_t seed, unsigned height);

#endif
