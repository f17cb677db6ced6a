/** The factorisation of sparse symmetric matrices. */
@Export
@Version("1.0.0")
@NullMarked
package dev.gapless.kit.sparse;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
