package io.jspex.examples.silo.run;

/** What to generate. The tables grow in proportion to {@code scale}, which is from 1 to 100. */
public record Plan(int shards, int scale, int transactions, long seed) {}
