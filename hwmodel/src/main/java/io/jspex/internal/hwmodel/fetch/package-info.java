/** Internal. Front ends that time instruction fetch cycle by cycle, and their analytic models. */
@NullMarked
package io.jspex.internal.hwmodel.fetch;

import org.jspecify.annotations.NullMarked;
