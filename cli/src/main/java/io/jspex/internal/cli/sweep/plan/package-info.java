/** What a sweep runs: its axes and points, checked before any of them starts. */
@NullMarked
package io.jspex.internal.cli.sweep.plan;

import org.jspecify.annotations.NullMarked;
