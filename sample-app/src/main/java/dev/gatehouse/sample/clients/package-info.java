/** What clients need beside the schema: the older WebSocket protocol, and GraphiQL. */
@NullMarked
package dev.gatehouse.sample.clients;

import org.jspecify.annotations.NullMarked;
