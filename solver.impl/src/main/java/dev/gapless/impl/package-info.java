/** The solver service and its runs. */
@NullMarked
package dev.gapless.impl;

import org.jspecify.annotations.NullMarked;
