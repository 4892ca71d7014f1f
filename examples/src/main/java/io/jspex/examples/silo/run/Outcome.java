package io.jspex.examples.silo.run;

/** The number of rows after a run, and checksums of them and of all replies. */
public record Outcome(long rows, long contents, long replies) {}
