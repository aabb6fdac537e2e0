// Preloaded by the tests, to play file systems that this machine does not have.
#define _GNU_SOURCE
#include <errno.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <sys/vfs.h>
#include <unistd.h>

// With FLOCK_ERRNO, every lock fails in that way.
int flock(int descriptor, int operation) {
  char const* const error = getenv("FLOCK_ERRNO");
  if (error == NULL) return (int)syscall(SYS_flock, descriptor, operation);
  errno = atoi(error);
  return -1;
}

// With MOUNT_PER_PROCESS, no two processes see the same kind of file system.
int statfs(char const* path, struct statfs* mount) {
  int const result = (int)syscall(SYS_statfs, path, mount);
  if (getenv("MOUNT_PER_PROCESS") != NULL) mount->f_type = getpid();
  return result;
}
