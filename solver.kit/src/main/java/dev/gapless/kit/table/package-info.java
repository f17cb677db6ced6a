/** The rules by which rows of text become a table, for every format that holds such rows. */
@Export
@Version("1.0.0")
@NullMarked
package dev.gapless.kit.table;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
