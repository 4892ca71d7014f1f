/** The after-the-run bound on the accuracy of instruction prefetching. */
@NullMarked
package io.jspex.internal.hwmodel.ideal;

import org.jspecify.annotations.NullMarked;
