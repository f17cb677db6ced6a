/**
 * All that a regression family does beside naming its loss: coding, paths, validation, prediction.
 */
@Export
@Version("1.0.0")
@NullMarked
package dev.gapless.kit.regression;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
