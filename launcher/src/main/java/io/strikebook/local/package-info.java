/** A whole venue on one machine: its data folder, its embedded PostgreSQL, and its processes. */
package io.strikebook.local;
