/**
 * The HTML reports. {@link io.github.dualgain.cli.internal.report.Reports} is the way in: a class
 * named …Page words one command's answer, and a class named …Section makes a part that pages share.
 * Java computes the numbers, and the page's own scripts draw them.
 */
@NullMarked
package io.github.dualgain.cli.internal.report;

import org.jspecify.annotations.NullMarked;
