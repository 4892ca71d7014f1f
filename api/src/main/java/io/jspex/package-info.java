/**
 * What programs compile against. This is the whole public API: everything under {@code
 * io.jspex.internal} may change in any release.
 */
@NullMarked
package io.jspex;

import org.jspecify.annotations.NullMarked;
