/** Runs a sweep's points, here or on Slurm, so that a kill loses none. */
@NullMarked
package io.jspex.internal.cli.sweep.run;

import org.jspecify.annotations.NullMarked;
