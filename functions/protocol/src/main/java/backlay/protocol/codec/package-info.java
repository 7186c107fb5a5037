/** The bytes of frames, of the packets that carry them, and of snapshots. */
@NullMarked
package backlay.protocol.codec;

import org.jspecify.annotations.NullMarked;
