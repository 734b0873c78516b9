/** Each SDP of the method, in scaled coordinates. Not public API. */
@NullMarked
package io.github.dualgain.planning.internal.sdp;

import org.jspecify.annotations.NullMarked;
