/** A sweep's folder, and the files in it. */
@NullMarked
package io.jspex.internal.cli.sweep.store;

import org.jspecify.annotations.NullMarked;
