package io.jspex.internal.runtime.bridge;

import org.jspecify.annotations.Nullable;

/** A stretch of one thread's records. The first zero ends it. */
public final class JspexChunk {
  public final long[] records;

  /** Always a new array: storing into an old one would cost a fence for each reference. */
  public final @Nullable Object[] subjects;

  /** The host's time when the thread began this chunk. */
  public final long startedAt = System.nanoTime();

  /** Set when the chunk is complete, which publishes all of it. */
  public volatile @Nullable JspexChunk next;

  JspexChunk(long[] records) {
    this.records = records;
    subjects = new Object[records.length];
  }
}
