/** The Akka cluster: how it forms, who is in it, and what its nodes tell each other. */
package io.strikebook.cluster;
