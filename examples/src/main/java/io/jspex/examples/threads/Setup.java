package io.jspex.examples.threads;

/** What the options common to all threaded examples chose. */
public record Setup(int size, long seed, int threads, Sync sync) {}
