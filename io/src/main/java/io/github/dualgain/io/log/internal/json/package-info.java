/** JSON and JSON Lines. Their values are written out as delimited text, and read as such. */
@NullMarked
package io.github.dualgain.io.log.internal.json;

import org.jspecify.annotations.NullMarked;
