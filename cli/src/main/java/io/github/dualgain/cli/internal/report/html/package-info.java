/** What every page is made of: escaped markup, tables and plots. */
@NullMarked
package io.github.dualgain.cli.internal.report.html;

import org.jspecify.annotations.NullMarked;
