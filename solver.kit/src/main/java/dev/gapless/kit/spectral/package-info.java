/** Functions of a matrix's eigenvalues or singular values. */
@Export
@Version("1.0.0")
@NullMarked
package dev.gapless.kit.spectral;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
