/** The dependences that a loop's iterations have on each other. */
@NullMarked
package io.jspex.internal.hwmodel.loops.profile;

import org.jspecify.annotations.NullMarked;
