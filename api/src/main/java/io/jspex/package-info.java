/**
 * What programs compile against. With {@code io.jspex.parts} this is the whole public API:
 * everything under {@code io.jspex.internal} may change in any release.
 */
@NullMarked
package io.jspex;

import org.jspecify.annotations.NullMarked;
