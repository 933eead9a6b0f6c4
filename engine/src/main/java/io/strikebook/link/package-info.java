/**
 * Hosts one machine: turns its inputs into steps, and carries its messages to other machines
 * exactly once and in order over a transport that may lose, repeat and reorder them. The cluster,
 * the scenario runner and the fault simulator all host machines through {@link
 * io.strikebook.link.Entity}.
 */
package io.strikebook.link;
