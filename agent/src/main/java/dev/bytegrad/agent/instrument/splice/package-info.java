/**
 * Gives a class its prologues and stubs by splicing its bytes, which is all that most classes ever
 * need. May import {@code agent.scan}.
 */
@NullMarked
package dev.bytegrad.agent.instrument.splice;

import org.jspecify.annotations.NullMarked;
