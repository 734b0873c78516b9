/** Excel workbooks. A sheet is written out as delimited text, and read as such. */
@NullMarked
package io.github.dualgain.io.log.internal.excel;

import org.jspecify.annotations.NullMarked;
