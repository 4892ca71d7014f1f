/**
 * Internal. Predicts branches on the program's own threads, interprets the mispredicted paths there
 * while the heap is as they would find it, and turns them into ops on the model thread.
 */
@NullMarked
package io.jspex.internal.runtime.wrongpath;

import org.jspecify.annotations.NullMarked;
