/** Objectives, bounds, residuals and rays, all measured on the problem as it was given. */
@NullMarked
package dev.gapless.impl.certify;

import org.jspecify.annotations.NullMarked;
