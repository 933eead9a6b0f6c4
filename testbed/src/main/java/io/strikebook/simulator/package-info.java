/**
 * The fault simulator. It hosts the real machines and links in one thread on a virtual clock, makes
 * the network, the journal and the entities fail as a seed dictates, and audits every row as it
 * commits. The same seed gives the same run.
 */
package io.strikebook.simulator;
