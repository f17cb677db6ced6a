/** The HTML report and its plots. */
@NullMarked
package dev.gapless.report;

import org.jspecify.annotations.NullMarked;
