/**
 * For the environment of a process that works on pixels. Left alone, glibc hands each large buffer back to the system
 * and has to be given new pages for the next. Other systems ignore this.
 */
export const keepFreedMemory = {
  MALLOC_MMAP_THRESHOLD_: String(16 * 2 ** 20),
  MALLOC_TRIM_THRESHOLD_: String(32 * 2 ** 20),
};
