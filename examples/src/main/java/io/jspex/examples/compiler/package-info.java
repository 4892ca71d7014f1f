/** Compiles generated programs: a workload with much code and few hot loops, as cc1 is. */
@NullMarked
package io.jspex.examples.compiler;

import org.jspecify.annotations.NullMarked;
