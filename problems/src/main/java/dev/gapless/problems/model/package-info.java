/** Model files: a problem as formulas in YAML. */
@NullMarked
package dev.gapless.problems.model;

import org.jspecify.annotations.NullMarked;
