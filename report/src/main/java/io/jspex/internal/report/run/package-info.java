/** Internal. The findings and sections of one run's page. */
@NullMarked
package io.jspex.internal.report.run;

import org.jspecify.annotations.NullMarked;
