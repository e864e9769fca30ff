/* How much of the machine this process may use. GLib knows neither affinity nor quotas. */
#ifndef SUSPENDCORE_SUPPORT_RESOURCES_H
#define SUSPENDCORE_SUPPORT_RESOURCES_H

/* The CPUs that it may keep busy. */
unsigned resources_cpus(void);
/* The bytes that it may still take, by its own limits, its container's and the machine's. */
double resources_free_memory(void);

typedef enum { QUOTA_CPUS, QUOTA_BYTES } Quota;

/* The least quota of the control groups under `root` that `membership` lists, or INFINITY. */
double resources_quota(Quota quota, const char *root, const char *membership);

#endif
