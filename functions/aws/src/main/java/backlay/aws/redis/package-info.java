/** The views on Redis 7 or Valkey, on a single server or a cluster. */
@NullMarked
package backlay.aws.redis;

import org.jspecify.annotations.NullMarked;
