/**
 * Linear, quadratic and semidefinite programs: their data, and what their formats and families
 * share.
 */
@Export
@Version("1.0.0")
@NullMarked
package dev.gapless.kit.program;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
