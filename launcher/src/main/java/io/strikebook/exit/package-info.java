/** How a command ends: its exit status, and the one sentence that explains a failure. */
package io.strikebook.exit;
