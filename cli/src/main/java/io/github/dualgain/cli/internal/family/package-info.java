/** What the commands ask of a kind of controller. Not public API. */
@NullMarked
package io.github.dualgain.cli.internal.family;

import org.jspecify.annotations.NullMarked;
