/**
 * Lets the machines of one node run ahead of the journal and share its commits. Nothing leaves the
 * node before the steps behind it are stored. The cluster and the fault simulator both drive {@link
 * io.strikebook.commit.CommitLog}.
 */
package io.strikebook.commit;
