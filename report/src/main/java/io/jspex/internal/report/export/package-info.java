/** Internal. A result in the formats of other tools. */
@NullMarked
package io.jspex.internal.report.export;

import org.jspecify.annotations.NullMarked;
