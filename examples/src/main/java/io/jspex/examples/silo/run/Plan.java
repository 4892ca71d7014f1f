package io.jspex.examples.silo.run;

/** What to generate. {@code scale} is the tables' size, in percent of the standard one. */
public record Plan(int shards, int scale, int transactions, long seed) {}
