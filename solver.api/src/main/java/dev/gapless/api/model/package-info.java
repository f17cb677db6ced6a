/** Problems written as formulas. Start with {@link dev.gapless.api.model.Model}. */
@Export
@Version("1.0.0")
@NullMarked
package dev.gapless.api.model;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
