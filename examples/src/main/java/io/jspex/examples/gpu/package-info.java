/** The loops on which GPU-TLS was measured, and the command that all loops for GPUs share. */
@NullMarked
package io.jspex.examples.gpu;

import org.jspecify.annotations.NullMarked;
