/** The commands that plain, unspeculative workloads share. */
@NullMarked
package io.jspex.examples.kernel;

import org.jspecify.annotations.NullMarked;
