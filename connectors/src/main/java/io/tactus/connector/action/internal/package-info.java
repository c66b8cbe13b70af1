/** How actions are spelt, and what performs them: processes, requests, samples and the desktop. */
@NullMarked
package io.tactus.connector.action.internal;

import org.jspecify.annotations.NullMarked;
