/** A sweep's tables and plots. */
@NullMarked
package io.jspex.internal.cli.sweep.table;

import org.jspecify.annotations.NullMarked;
