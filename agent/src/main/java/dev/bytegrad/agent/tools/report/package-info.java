/**
 * Turns a file of watched calls into one page of HTML, with no script and nothing to fetch. The
 * file is read twice, so that no call need be kept: a survey ranks the inputs, and a study then
 * follows the leading ones. May import {@code calls} and the runtime.
 */
@NullMarked
package dev.bytegrad.agent.tools.report;

import org.jspecify.annotations.NullMarked;
