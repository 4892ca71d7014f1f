/** Internal. Runs the guest's marked regions on a machine, and gathers the result. */
@NullMarked
package io.jspex.internal.runtime;

import org.jspecify.annotations.NullMarked;
