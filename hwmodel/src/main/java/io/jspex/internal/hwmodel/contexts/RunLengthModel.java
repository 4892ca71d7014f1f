package io.jspex.internal.hwmodel.contexts;

/**
 * The work between remote references, from a thread's mix of accesses: appendix A of "Performance
 * Evaluation of Multithreaded Architectures with Data Prefetching", Vlassov, 1996.
 *
 * @param interval R_I, the cycles between accesses
 * @param remote P_R, the probability that one is an explicit remote reference
 * @param cached P_C, that any other goes to the cache
 * @param cacheMiss P_m, that it misses there
 * @param memoryMiss P_M, that it then misses in local memory too
 */
record RunLengthModel(
    double interval, double remote, double cached, double cacheMiss, double memoryMiss) {
  /** The times are the paper's L_C, L_M, T, r and l. */
  double runLength(double cache, double memory, double localityTest, double request, double load) {
    double toCache = (1 - remote) * cached;
    double local = cache + (localityTest + memory * (1 - memoryMiss)) * cacheMiss;
    return load
        + (interval + local * toCache + request * remote)
            / (toCache * cacheMiss * memoryMiss + remote);
  }
}
